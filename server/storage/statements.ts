// Runs SQL on one database, preparing each statement once.
import type Database from 'libsql';

type Value = string | number | Buffer | null;

export class Statements {
  private readonly known = new Map<string, Database.Statement>();

  constructor(private readonly database: Database.Database) {}

  run(sql: string, ...values: Value[]): void {
    this.prepared(sql).run(values);
  }

  rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepared(sql).raw().all(values) as Row[];
  }

  private prepared(sql: string): Database.Statement {
    const statement = this.known.get(sql) ?? this.database.prepare(sql);
    this.known.set(sql, statement);
    return statement;
  }
}
