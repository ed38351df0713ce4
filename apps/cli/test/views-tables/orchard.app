application orchard

entity Field {
  name  : String (id)
  trees : [Tree] (inverse = field)
  route : [Tree]
  old   : [Tree] := from Tree as t where t.field = ~this and t.age > 100 order by t.age desc
}

entity Keeper {
  name  : String (id)
  trees : {Tree} (inverse = keepers)
}

entity Tree {
  number  : Int
  age     : Int
  field   : Field
  keepers : {Keeper}
  name    : String := field.name + " " + number
  decades : Float := age.floatValue() / 10.0
  home    : Field := field
  parity  : String := parityOf(number)
}

function parityOf(n: Int): String {
  if (n % 2 == 0) { return "even"; }
  return "odd";
}

init {
  var north := Field { name := "North" };
  var kim := Keeper { name := "Kim" };
  Tree { number := 1 age := 500 field := Field { name := "South" } }.save();
  for (n: Int from 0 to 200) {
    var tree := Tree { number := 299 - n age := n };
    north.trees.add(tree);
    north.route.insert(0, tree);
    if (n >= 50) { kim.trees.add(tree); }
  }
  north.save();
  kim.save();
}

page root {}
