application zoo

imports keepers

enum Diet { grazer("Grazer"), hunter("Hunter") }

/** A place where animals live. */
entity Pen {
  code    : String (id, searchable)
  // In square metres.
  area    : Int
  animals : {Animal} (inverse = Animal.pen)

  function isRoomy(): Bool { return area > animals.length * 10; }
}

entity Animal {
  name     : String
  nickname : String
  diet     : Diet
  pen      : Pen
  weight   : Int (validate(weight >= 0, "Weigh ~nickname again."))

  search mapping { nickname pen }

  function call(): String { return nickname; }
  function isHeavy(): Bool { return weight > 100; }
  function feed() { weight := weight + 1; }
  extend function setNickname(value: String) { log(value); }
}

entity Parrot : Animal {
  function call(): String { return "Hello, " + super.call(); }
}

session visit { seen : Int }

var mainPen := Pen{ code := "main", area := 500 }

derive CRUD Pen

function heaviest(wanted: String): Animal {
  var found := from Animal as a where a.nickname = ~wanted and a.pen.area > 10 order by weight desc;
  if (found.length == 0) { return findAnimalByNickname(wanted)[0]; }
  return found[0];
}

page root {
  var query := ""
  action start(a: Animal) {
    a.setNickname(a.getNickname().trim());
    startCheckup(a);
    visit.seen := visit.seen + 1;
    return animal(a);
  }
  for (each: Animal order by each.nickname) {
    badge(each)
    form { submit start(each) { "Check" } }
  }
  for (hit in searchAnimal(query)) { badge(hit) }
  for (hit in results from search Animal matching nickname, pen.code: query) { badge(hit) }
  navigate managePen() { "Pens" }
}

page animal(a: Animal) {
  derive viewRows from a for (nickname, weight)
  if (a.diet == hunter) { "Keep clear of ~a.nickname!" }
}

template badge(a: Animal) { navigate animal(a) { ~a.call() } }

template Examine(a: Animal) { input(a.weight) }

test checkup {
  var a := heaviest("Bo");
  completeTask("Examine", a);
}
