// Generates TypeScript interfaces, with doc comments, from a description of database tables.
import { say, Template } from 'sayfmt';

const model = new Template(`
  $<#let types = { integer: 'number', text: 'string', timestamp: 'Date' }>
  $<#for table of tables>
  /**
   * $<table.comment!wrap(60)!indent(' * ')>
   */
  export interface $<table.name!pascal> {
    $<#for { name, type, nullable, comment } of table.columns>
    $<#if comment>
    /** $<comment> */
    $<#end>
    $<name!camel>: $<types[type]>$<#if nullable> | null$<#end>;
    $<#end>
  }
  $<#if !loop.last>

  $<#end>
  $<#end>
`);

const tables = [
  {
    name: 'user_account',
    comment: 'Someone who can sign in. An account is never deleted, so that old orders keep their owner.',
    columns: [
      { name: 'id', type: 'integer' },
      { name: 'display_name', type: 'text', comment: 'Shown beside each review.' },
      { name: 'closed_at', type: 'timestamp', nullable: true },
    ],
  },
  {
    name: 'order_line',
    comment: 'One product in an order.',
    columns: [{ name: 'unit_price', type: 'integer', comment: 'In cents.' }],
  },
];

say.verbatim(model.render({ tables }));
