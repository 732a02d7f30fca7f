export function escapeUrl(text: string): string {
  if (!/[^\w.~-]/.test(text)) return text;
  // `encodeURIComponent` throws on a lone surrogate, and spares five characters that RFC 3986 reserves.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
