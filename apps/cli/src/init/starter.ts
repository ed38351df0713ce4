import type { Files } from './files.ts';
import { surroundings } from './surroundings.ts';

/** A list of tasks: small enough to read at once, and to replace. */
export function starter(name: string): Files {
  return {
    'main.app': `application ${name}

imports entities
imports tests

page root {
  adminLayout {
    <h1>"Next up"</h1>
    <div class="mw-table">
      table {
        <thead>
          row { <th>"Task"</th> <th>"Project"</th> <th>"Due"</th> <th>"Action"</th> }
        </thead>
        for (task in nextTasks()) {
          row {
            column { output(task) }
            column { output(task.project) }
            column { output(task.due) }
            column { form { submit action { task.done := true; } { "Done" } } }
          }
        }
      }
    </div>
  }
}
`,
    'entities.app': `module entities

entity Project {
  name  : String (id, iderror = "Another project has this name.")
  tasks : {Task} (inverse = project)
}

entity Task {
  title   : String (name, not empty)
  project : Project (not null)
  due     : Date (not null, default = today())
  done    : Bool
}

// Pages that list, show, create and edit them.
derive CRUD Project
derive CRUD Task

function nextTasks(): [Task] {
  return from Task as t where t.done = false order by t.due limit 10;
}
`,
    'tests.app': `module tests

test finishedTasksLeaveTheList {
  var task := Task { title := "Buy paint" project := Project { name := "Kitchen" } };
  task.save();
  assert(nextTasks() == [task]);
  task.done := true;
  assert(nextTasks().length == 0);
}
`,
    'demo.entitymock': `// A new database starts with these rows. \`modelwright seed\` adds more tasks.

mock entitymodel for entities.* {
  resources {
    resource Projects {
      attributes(name)
      items { WEBSITE("Website") OFFICE("Office move") LAUNCH("Spring launch") }
    }
  }

  objects {
    object Chore {
      var verb ("Draft" "Review" "Approve" "Share" "Update")
      var thing ("the budget" "the schedule" "the checklist" "the guest list" "the floor plan" "the announcement")
      var title calculate based on (verb, thing) { verb + " " + thing }
    }
  }

  mock entities {
    mocking projects for entity Project by resource Projects {
      var name as name
    }

    mocking tasks for entity Task rows 30 to 30 {
      template chore by object Chore
      var title as chore.title
      ref project to existing entities
      var due randomize future date 60 days
      var done randomize boolean
    }
  }
}
`,
    ...surroundings(
      name,
      'A list of tasks, made with Modelwright. Its data is described in `entities.app`, and its first page in `main.app`.',
    ),
  };
}
