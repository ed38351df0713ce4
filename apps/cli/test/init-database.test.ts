import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onEachDatabase, type Kind } from '../../../packages/runtime/test/persistence/servers.ts';
import { Client } from './support/client.ts';
import { modelwright, project, serve } from './support/cli.ts';
import { databaseKind } from './support/databases.ts';

function schema(kind: Kind) {
  const pick = (sqlite: string, postgres: string, mysql: string) => ({ sqlite, postgres, mysql })[kind];
  const counter = pick('integer primary key', 'serial primary key', 'int auto_increment primary key');
  const script = `
    ${pick('pragma foreign_keys = off;', "create type loan_state as enum ('out', 'over due');", '')}
    create table members (
      id ${counter}, first_name varchar(40) not null, last_name varchar(40) not null, email varchar(80) unique, password_hash varchar(60),
      active boolean not null default true, sponsor_id int, photo ${pick('blob', 'bytea', 'blob')}, foreign key (sponsor_id) references members (id));
    create table books (
      isbn varchar(13) primary key, title text not null, notes text, price decimal(6, 2) default 9.5, insured decimal(14, 2), published date,
      check (price > 0));
    create table tags (id ${counter}, tag varchar(20) not null unique, colour_code varchar(7));
    create table book_tags (
      isbn varchar(13) not null, tag_id int not null, primary key (isbn, tag_id),
      foreign key (isbn) references books (isbn), foreign key (tag_id) references tags (id));
    create table copies (isbn varchar(13) not null, nr int not null, primary key (isbn, nr), foreign key (isbn) references books (isbn) on delete cascade);
    create table loans (
      loan_id ${counter}, member_id int not null, isbn varchar(13), nr int, lent_at ${pick('datetime', 'timestamp', 'datetime')} default current_timestamp,
      state ${pick('text', 'loan_state', "enum('out', 'over due')")} default 'out',
      foreign key (member_id) references members (id), foreign key (isbn, nr) references copies (isbn, nr));
    create table "Files" ("for" int, "version" int, "2nd ""try"" ~" varchar(9) default 'a"~b', "Größe" bigint, "user_name" text, "UserName" text);
    create table "größen" (id ${counter});
    create table schema_migrations (version varchar(20));
    create view late as select * from loans;
    insert into members values (7, 'Ada', 'Øster', 'ada@example.com', 'hash', true, null, ${pick("x'00ff'", "'\\x00ff'", "x'00ff'")}), (9, 'Bo', '<b>', null, null, false, 7, null);
    update members set sponsor_id = 9 where id = 7;
    insert into books values ('111', 'Tides', null, 12.5, 123456789.12, '1999-12-31'), ('222', 'Dunes', 'Worn', 7, null, null);
    insert into tags (id, tag) values (1, 'sea'), (2, 'sand');
    insert into book_tags values ('111', 1), ('222', 1), ('222', 2);
    insert into copies values ('111', 1), ('111', 2);
    insert into loans values (41, 9, '111', 2, '2024-03-01 09:30:00', 'over due');
    insert into "Files" values (1, 2, 'x', 5000000000, 'a', 'b');
    insert into "größen" values ${Array.from({ length: 2100 }, (_, index) => `(${index + 1})`).join()};`;
  return kind === 'mysql' ? `set sql_mode = 'ANSI_QUOTES'; ${script}` : script;
}

onEachDatabase((server, kind) => {
  test('makes a project with the tables, keys and rows of a database', async () => {
    const source = await server().createDatabase();
    await server().execute(source, schema(kind));
    const bytes = () => (kind === 'sqlite' ? readFileSync(source.slice('sqlite:'.length)) : undefined);
    const before = bytes();
    const cwd = project();
    const { status, stderr } = await modelwright(['init', '--from-db', source], { cwd, env: { DATABASE_URL: source, TZ: 'Asia/Tokyo' } });
    expect(status, stderr).toBe(0);
    for (const line of [
      'Member, from members: 2 rows',
      'from größen: 2,100 rows',
      'The view late is left out.',
      'check constraint',
      'The table schema_migrations holds no data of the application',
      'members.password_hash became a Secret',
      'books.insured became text',
      'The "on delete" rule of Copy.book is left out',
      'Your database was only read. The application works on a copy',
      'DATABASE_URL is set.',
    ]) {
      expect(stderr).toContain(line);
    }
    expect(bytes()).toEqual(before);
    await expect(server().execute(source, 'select * from _schema')).rejects.toThrow();

    const model = readFileSync(join(cwd, 'entities.app'), 'utf8').replace(/ +/g, ' ');
    for (const line of [
      'firstName : String (not null, length = 40)',
      'lastName : String (name, not null, length = 40)',
      'active : Bool (default = true)',
      'sponsor : Member\n',
      'isbn : String (id, length = 13)',
      'tag : String (name, not null, length = 20)',
      'notes : Text\n',
      'price : Float (format = "0.00", default = 9.5)',
      'tags : {Tag}\n',
      'books : {Book} (inverse = tags)',
      'loans : {Loan} (inverse = member)',
      'lentAt : DateTime (default = now())',
      'entity FileRecord {',
    ]) {
      expect(model).toContain(line);
    }
    expect(await modelwright(['format', '--check'], { cwd })).toMatchObject({ status: 0 });

    writeFileSync(
      join(cwd, 'tests.app'),
      `module tests
      test keys {
        var first := Member { firstName := "A" lastName := "B" email := "a@example.com" };
        first.save();
        var second := Member { firstName := "C" lastName := "D" email := "a@example.com" };
        assert(first.number == 1 && second.number == 2);
        assert(first.validateSave().exceptions.length == 0);
        assert(second.validateEmail().exceptions.first.message == "Another member has this email.");
        first.email := "";
        second.email := "";
        assert(second.validateSave().exceptions.length == 0);
        assert(FileRecord {}.column2ndTry == "a\\"\\~b");
      }
      service facts() {
        var loan := findLoan(41);
        var ada := loan.member.sponsor;
        var file := FileRecord.all().first;
        return [
          loan.member.lastName, ada.lastName, ada.sponsor.firstName, "~ada.active ~loan.member.active ~(loan.member.email == null)",
          "~loan.copy.nr ~loan.copy.book.title ~loan.copy.book.insured ~loan.copy.book.price", loan.copy.book.published.format("yyyy-MM-dd"),
          loan.lentAt.format("yyyy-MM-dd HH:mm"), loan.state${kind === 'sqlite' ? '' : '.name'}, ada.photo.fileName(),
          [tag.name | tag in findBook("222").tags order by tag.name].concat("+"), "~(findTag(1).books.length)",
          "~file.sourceFor ~file.sourceVersion ~file.größe ~file.userName ~file.userName2", "~(Member {}.number)"
        ].concat("|");
      }`,
    );
    expect(await modelwright(['test'], { cwd })).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('1 passed') });

    // With TEST_DATABASE, `serve` would choose an empty database on that server.
    const copy = databaseKind() === 'sqlite' ? [] : ['--db', `sqlite:${join(cwd, '.modelwright/data.sqlite')}`];
    const { url, stop } = await serve(cwd, copy, { env: { TZ: 'Asia/Tokyo' } });
    const get = async (path: string) => {
      const response = await fetch(new URL(path, url));
      expect(response.status, path).toBe(200);
      return response.text();
    };
    expect(await get('facts')).toContain(
      '<b>|Øster|Bo|true false true|2 Tides 123456789.12 12.5|1999-12-31|2024-03-01 09:30|over due|photo|sand+sea|2|1 2 5000000000 a b|10',
    );
    const lists = [...new Set((await get('')).match(/\/manage[\w%]+/g))];
    expect(lists).toHaveLength(7);
    for (const path of [...lists, ...lists.map((list) => list.replace('manage', 'create')), 'member/7', 'editLoan/41', 'book/111'])
      await get(path);
    expect(await get('manageMember')).toContain('&lt;b&gt;');

    const client = new Client(url);
    expect((await client.submit('/editLoan/41', 'Save')).text).toContain('Tides');
    const member = { 'First name': 'Cy', 'Last name': 'New' };
    expect((await client.submit('/createMember', 'Save', { ...member, Email: 'ada@example.com' })).text).toContain(
      'Another member has this email.',
    );
    await client.submit('/createMember', 'Save', member);
    await client.submit('/editMember/9', 'Save', { 'First name': 'Bob' });
    expect(await get('member/10')).toContain('Cy');
    expect(await get('facts')).toContain('<b>|Øster|Bob|');
    await stop();
  });

  if (kind !== 'sqlite')
    test('names a database that is not there, without the password', async () => {
      const url = new URL(await server().createDatabase());
      Object.assign(url, { pathname: '/absent', password: 'hunter2' });
      const { status, stderr } = await modelwright(['init', '--from-db', url.href], { cwd: project() });
      expect(status).toBe(2);
      expect(stderr).toContain(`The database at ${url.host}/absent cannot be read: `);
      expect(stderr).not.toContain('hunter2');
    });

  if (kind !== 'sqlite')
    test("reads the server's own types", async () => {
      const source = await server().createDatabase();
      await server().execute(
        source,
        kind === 'postgres'
          ? `create schema log;
            create table log.events (
              id uuid primary key default gen_random_uuid(), at timestamptz, flag bit, starts time, big numeric(20), facts jsonb, marks int[]
            ) partition by hash (id);
            create table log.events_0 partition of log.events for values with (modulus 1, remainder 0);
            insert into log.events values (default, '2024-03-01 09:30+02', '1', '08:15', 18446744073709551615, '[1]', '{1,2}');`
          : `set time_zone = '+02:00', sql_mode = '';
            create table events (
              id char(36) primary key default (uuid()), at timestamp null, flag bit, starts time, big bigint unsigned, facts json, marks set('1', '2'), never date
            );
            insert into events values (default, '2024-03-01 09:30', 1, '08:15', 18446744073709551615, '[1]', '1,2', '0000-00-00');`,
      );
      const cwd = project();
      const { stderr } = await modelwright(['init', '--from-db', source], { cwd, env: { TZ: 'Asia/Tokyo' } });
      expect(stderr).toContain('It has 1 entity:\n  Event, from events: 1 row');
      expect(stderr).toMatch(/events.marks has the type .*, and became text/);
      expect(readFileSync(join(cwd, 'entities.app'), 'utf8')).toMatch(/key +: String \(id, .*default = randomUUID/);
      expect(
        await server().execute(`sqlite:${join(cwd, '.modelwright/data.sqlite')}`, 'select at, flag, starts, big, facts from Event'),
      ).toEqual([['2024-03-01 07:30:00.000', 1, '08:15:00', '18446744073709551615', '[1]']]);
    });

  if (kind === 'mysql')
    test('reads defaults that look like SQL, have escapes, or are expressions', async () => {
      const source = await server().createDatabase();
      const columns = [
        ["varchar(9) default '1st'", '"1st"'],
        ["varchar(9) default '(none)'", '"(none)"'],
        ["varchar(9) default 'NULL'", '"NULL"'],
        ["varchar(9) default 'now()'", '"now()"'],
        [String.raw`varchar(9) default 'a\\b''c'`, String.raw`"a\\b'c"`],
        [String.raw`text default ('it''s é \\ €')`, String.raw`"it's é \\ €"`],
        ['int default -1', '-1'],
        ["bit default b'1'", 'true'],
        ['date default (current_date)', 'today()'],
        ['datetime(3) default now(3) on update now(3)', 'now()'],
      ];
      await server().execute(source, `create table samples (${columns.map(([sql], at) => `c${at} ${sql}`).join()}) character set utf8mb4`);
      const cwd = project();
      const { status, stderr } = await modelwright(['init', '--from-db', source], { cwd });
      expect(status, stderr).toBe(0);
      const defaults = [...readFileSync(join(cwd, 'entities.app'), 'utf8').matchAll(/default = (.*)\)$/gm)];
      expect(defaults.map(([, value]) => value)).toEqual(columns.map(([, value]) => value));
    });

  if (kind === 'sqlite')
    test('loses no value that SQLite let in against its declarations', async () => {
      const source = await server().createDatabase();
      await server().execute(
        source,
        `pragma foreign_keys = off;
      create table parts (id integer primary key, amount int, made date, code varchar(2), parent references PARTS, maker references gone (id));
      insert into parts values (1, 'many', '2023-02-30', 'long', 99, 5);`,
      );
      const cwd = project();
      const { stderr } = await modelwright(['init', '--from-db', source.slice('sqlite:'.length)], { cwd });
      expect(stderr).toContain('parts (parent) refers to a missing row once');
      expect(stderr).toContain('parts (maker) refers to no unique key');
      const copy = `sqlite:${join(cwd, '.modelwright/data.sqlite')}`;
      expect(await server().execute(copy, 'select amount, made, code, parent, maker from Part')).toEqual([
        ['many', '2023-02-30', 'long', null, '5'],
      ]);

      const empty = project();
      expect((await modelwright(['init', '--from-db', source, '--no-rows'], { cwd: empty })).stderr).toContain('no rows were copied');
      expect((await modelwright(['seed', '--auto'], { cwd: empty })).stderr).toContain('Seeded 50 rows');
    });
});
