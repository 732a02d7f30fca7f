echo $<user.name> $<#include 'parts/note.txt' with { text: 'a b' }>
