// The models that the toolchain is measured on.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function writeTree(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export const smallApp = `application notes

entity Note {
  title : String (name, validate(title.length() > 2, "A title has at least three letters."))
  text  : Text
}

page root {
  var note := Note {}
  for (other : Note order by other.title) { par { output(other.title) } }
  form { input(note.title) submit action { note.save(); } { "Add" } }
}
`;

/** Exactly 100 lines: two entities, derived pages, two pages of its own, a template, functions and rules. It refers to the module before. */
export const moduleText = (n, heading = `Project ${n}`) => `module area${n}

entity Project${n} {
  name     : String (id, name, validate(name.length() > 2, "A name has at least three letters."))
  summary  : Text
  budget   : Int (default = 100)
  started  : Date (default = today())
  archived : Bool
  owner    : User
  follows  : Project${Math.max(0, n - 1)}
  tasks    : {Task${n}} (inverse = project)

  function spent() : Int {
    var sum := 0;
    for (task in tasks where task.done) {
      sum := sum + task.hours;
    }
    return sum;
  }

  function isOverBudget() : Bool {
    return spent() > budget;
  }
}

entity Task${n} {
  title   : String (name, not null)
  hours   : Int (validate(hours >= 0, "Hours cannot be negative."))
  due     : Date
  done    : Bool
  project : Project${n}
}

derive CRUD Project${n}

function largeProjects${n}(least : Int) : [Project${n}] {
  return from Project${n} as p where p.budget > ~least order by p.name;
}

function finishAll${n}(project : Project${n}) {
  for (task in project.tasks) {
    if (!task.done) {
      task.done := true;
    }
  }
}

template taskRow${n}(task : Task${n}) {
  <tr>
    <td> output(task.title) </td>
    <td> output(task.hours) </td>
    <td>
      if (task.done) { "Done" } else { "Due " output(task.due) }
    </td>
  </tr>
}

page overview${n} {
  <h1> "${heading}" </h1>
  list {
    for (project in largeProjects${n}(10) where !project.archived) {
      listitem {
        navigate board${n}(project) { output(project.name) }
        if (project.isOverBudget()) { " is over budget" }
      }
    }
  }
}

page board${n}(project : Project${n}) {
  var task := Task${n} { hours := 1 }
  <h1> "Board of ~project.name" </h1>
  <p> "Spent ~project.spent() of ~project.budget hours" </p>
  <table>
    for (each in project.tasks order by each.title) {
      taskRow${n}(each)
    }
  </table>
  form {
    label("Title") { input(task.title) }
    label("Hours") { input(task.hours) }
    submit add() { "Add" }
    submit action { finishAll${n}(project); } { "Finish all" }
  }
  action add() {
    project.tasks.add(task);
    message("Added ~task.title");
  }
}

access control rules

  predicate owns${n}(project : Project${n}) { project.owner == principal }

  rule page overview${n} { true }
  rule page board${n}(project : Project${n}) { owns${n}(project) }
  rule page project${n}(project : Project${n}) { owns${n}(project) }
  rule page editProject${n}(project : Project${n}) { owns${n}(project) }
  rule page createProject${n} { loggedIn() }
  rule page manageProject${n} { loggedIn() }
`;

/** An application of about this many lines, in modules of 100. */
export function largeApp(lines) {
  const main = `application large
imports areas/*
entity User { name : String (id, name) password : Secret }
principal is User with credentials name, password
page root { "Home" }
access control rules
  rule page root { true }
`;
  const modules = Array.from({ length: lines / 100 }, (_, n) => [`areas/area${n}.app`, moduleText(n)]);
  return { 'main.app': main, ...Object.fromEntries(modules) };
}

export const entityNames = Array.from({ length: 30 }, (_, n) => `Record${String.fromCharCode(65 + (n % 26))}${'x'.repeat(n / 26)}`);

/** Thirty entities, each with five fields and a reference to the one before, for us and in JHipster's JDL. */
export const crudApp = `application records
page root { "Home" }
${entityNames
  .map(
    (name, n) => `entity ${name} {
  name : String (not null) notes : Text amount : Int due : Date active : Bool ${n > 0 ? `previous : ${entityNames[n - 1]}` : ''}
}
derive CRUD ${name}`,
  )
  .join('\n')}
`;

export const crudJdl = `application {
  config { baseName records applicationType monolith packageName com.example.records }
  entities *
}
${entityNames.map((name) => `entity ${name} { name String required, notes TextBlob, amount Integer, due LocalDate, active Boolean }`).join('\n')}
relationship ManyToOne {
${entityNames
  .slice(1)
  .map((name, n) => `  ${name}{previous} to ${entityNames[n]}`)
  .join('\n')}
}
paginate * with pagination
`;
