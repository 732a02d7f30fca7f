// Draws a package's dependencies as a tree. One of them depends on its own parent.
import { say } from 'sayfmt';

const packages = [
  { name: 'tea-shop', version: '1.0.0', needs: ['kettle', 'teapot'] },
  { name: 'kettle', version: '1.9.2', needs: ['thermostat', 'whistle'] },
  { name: 'thermostat', version: '3.0.1', needs: ['kettle'] },
  { name: 'whistle', version: '0.2.0', deprecated: 'No longer maintained: use the bell of kettle 2' },
  { name: 'teapot', version: '4.1.0', needs: ['strainer'] },
  { name: 'strainer', version: '0.7.3' },
];

say.tree(packages[0], {
  label: '$<name> $<version:style=dim>$<#if deprecated>\n$<deprecated:style=yellow>$<#end>',
  children: ({ needs = [] }) => packages.filter(({ name }) => needs.includes(name)),
  missing: 'empty',
});
