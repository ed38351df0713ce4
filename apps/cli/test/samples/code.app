application code

page root {}

entity Shape {
  label : String (name, default = "shape")
  function area(): Int { return 0; }
  function describe(): String { return label + " of " + area(); }
  static function unit(): Shape { return Square { side := 1 }; }
}

entity Square : Shape {
  side : Int
  extend function Square() { label := label + "/square"; }
  function area(): Int { return super.area() + side * side; }
}

entity Refusal { reason : String }

test numbersWrapAndRound {
  assert(2147483647 + 1 == -2147483647 - 1);
  assert(-7 / 2 == -3 && -7 % 2 == -1);
  assert("" + 4.0 + " " + (0.1 + 0.2) + " " + 3000000000L * 2L == "4.0 0.3 6000000000");
}

test textWithQuotesAndTicks {
  var word := "`${x}` \\ \"";
  assert("<~word>".length() == 12);
  var nothing : Shape;
  assert("[~nothing.label]" == "[]");
}

test inheritance {
  var shape : Shape := Square { side := 3 };
  assert(shape.describe() == "shape/square of 9");
  assert(shape isa Square && !(Shape {} isa Square));
  assert((Shape.unit() as Square).side == 1);
}

test collections {
  var numbers := [5, 3, 8, 3];
  assert([n * 2 | n in numbers where n < 8 order by n desc limit 2] == [10, 6]);
  assert(numbers.set().length == 3 && {1, 2} == {2, 1});
  assert(Or[n > 7 | n in numbers] && !And[n > 3 | n in numbers]);
  numbers.remove(3);
  numbers[0] := 1;
  assert(numbers == [1, 8, 3]);
}

function risky(fail: Bool): String {
  try {
    if (fail) { throw Refusal { reason := "no" }; }
    return "fine";
  } catch (refusal: Refusal) {
    return refusal.reason;
  }
}

// These are JavaScript's words, and the generated code's own.
function shadow(view: Int, cx: Int, html: Int, yield: Int): Int { return view + cx + html + yield; }

test controlFlow {
  assert(risky(true) + risky(false) == "nofine");
  assert(shadow(1, 2, 3, 4) == 10);
  var steps := 0;
  while (steps < 3) { steps := steps + 1; }
  case (steps) {
    3 { steps := 30; }
    default { steps := 0; }
  }
  assert(steps == 30);
}

entity Work { name : String }
entity Film : Work { title : String (name) }

test aSubtypeMayChooseAnotherName {
  assert([w.name | w in [Work { name := "a" }, Film { name := "b" title := "c" }]] == ["a", "c"]);
}
