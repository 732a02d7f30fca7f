// Builds a shell script, in which no value can run as a command. Try: node script.js | sh
import { Text } from 'sayfmt';

const folders = ['notes', 'tax 2030', "Ada's $(whoami)"];

const script = Text.script('#!/bin/sh', { target: '/mnt/backup disk' });
script.add`target=$<target>`;
for (const folder of folders) {
  script.add`
    # ${folder}
    printf 'Would copy %s to %s\n' ${folder} "$target/${folder}"
  `;
}
script.writeTo('/dev/stdout');
