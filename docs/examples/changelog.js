// Writes a changelog from commits, with a section for each kind of change that a release has.
import { say, Template } from 'sayfmt';

const changelog = new Template(`
  # Changelog
  $<#for { version, date, commits } of releases>

  ## $<version> ($<date:%F>)
  $<#for [type, heading] of [['feat', 'Features'], ['fix', 'Fixes']]>
  $<#let changes = commits.filter((commit) => commit.type === type)>
  $<#if changes.length>

  ### $<heading>

  $<#for { area, subject, breaking, hash } of changes>
  - $<#if breaking>**Breaking:** $<#end>$<#if area>$<area>: $<#end>$<subject> ($<hash:.7>)
  $<#end for>
  $<#end if>
  $<#end for>
  $<#end for>
`);

const releases = [
  {
    version: '2.0.0',
    date: '2030-06-01',
    commits: [
      { type: 'feat', area: 'cli', subject: 'read from stdin', hash: '9fceb02d0ae5' },
      { type: 'fix', subject: 'keep the last line', hash: '1b2e1d63ff74' },
      { type: 'feat', subject: 'drop the --old flag', breaking: true, hash: 'c3d4e5f6a7b8' },
    ],
  },
  {
    version: '1.0.1',
    date: '2030-04-12',
    commits: [{ type: 'fix', area: 'docs', subject: 'mend a link', hash: '0d1d7fc32e5a' }],
  },
];

say.verbatim(changelog.render({ releases }));
