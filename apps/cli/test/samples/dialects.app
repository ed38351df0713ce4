application dialects

page root {}

entity Tool {
  name  : String := "tool"
  notes : [String] (transient)
  cache function weight : Int { return 2; }
}

entity Saw : Tool { name : String := "saw" }

entity Crate { tool : Tool }

var saw := Saw{}
var crate := Crate{}

native class java.lang.Long as Whole { static parseLong(String) : Long }

type String { substring as after(Int) : String }

ajax template clock { "noon" }

template workbench {
  var spare
  init { spare := Crate{ tool := saw }; }
  outputString(spare.tool.name)
  placeholder clock()
  placeholder saw.id { "sharp" }
  form { select(crate.tool from [saw]) }
}

template framed requires picture(Int) { var sizes := [3] picture(1) ~sizes[0] }
template gallery { framed with { picture(number : Int) { ~number } } }

service ping { return "old"; }
override service ping { return "new"; }

test parenthesesMayBeLeftOut { assert(rendertemplate(gallery) == "13"); }

test setsAreEqualInAnyOrder { assert({1, 2} == {2, 1}); }

test aSubtypeDerivesAPropertyAnew {
  var tool : Tool := saw;
  assert(tool.name == "saw");
  assert((saw as Entity).getName() == "saw");
  assert(Tool{}.name == "tool");
}

test aTransientListStartsEmpty {
  saw.notes.add("oil it");
  assert(saw.notes == ["oil it"]);
  assert(Tool{}.notes.length == 0);
}

test savingGivesTheMomentOfCreation {
  assert(Tool{}.created == null);
  assert(Tool{}.save().created != null);
}

test olderSpellings {
  case (saw.weight()) { case 2 { assert(("handsaw" as Text).after(4) == "saw"); } default { assert(false); } }
  assert(Whole.parseLong("12") == 12L);
  var html := rendertemplate(workbench);
  assert(html.startsWith("saw") && html.contains("id=\"clock\"") && html.contains("id=\"~saw.id\"") && html.contains("<select"));
}
