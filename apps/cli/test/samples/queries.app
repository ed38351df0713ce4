application queries

page root {}

entity Shelf {
  label : String
  jars  : {Jar}
  best  : Jar
}

entity Cellar : Shelf {}

entity Jar {
  label  : String
  weight : Float
  filled : Date
}

var plum := Jar { label := "100% plum" weight := 2.6 filled := Date("01/09/2020") }
var pear := Jar { label := "100 pears!" weight := 1.2 }
var fig := Jar { label := "fig\\date" weight := 1.2 }
var top := Shelf { label := "top" jars := {plum, pear} best := plum }
var cold := Cellar { label := "cold" best := pear }

template shelves {
  var all := from Shelf
  spacer
  ~all.length
}

test aliasesNeedNoAs {
  assert((select j from Shelf s join s.jars j where s.label = 'top' order by j.weight) == [pear, plum]);
  assert((select j.label from Shelf s, Jar j where s.best = j and s.label = 'cold') == ["100 pears!"]);
  assert(rendertemplate(shelves) == "<hr/>2");
}

test likeWithAnEscapeCharacter {
  assert((from Jar as j where j.label like '100!%%' escape '!') == [plum]);
  assert((from Jar as j where j.label like '%!!' escape '!') == [pear]);
  assert((from Jar as j where j.label like ~"%\\%" escape '!') == [fig]);
  assert((from Jar as j where j.label not like '100!%%' escape '!').length == 2);
}

test rightJoins {
  assert((select j from Shelf as s right join s.jars as j where s.id is null) == [fig]);
  assert((select s.label from Cellar as s right join s.best as j order by j.label) == ["cold", null, null]);
  assert([s | s in (select c from Cellar as c right join c.best as j) where s == null].length == 2);
}

test otherJoins {
  assert((select j from Shelf as s, in(s.jars) as j).length == 2);
  assert((select s from Jar as j join Shelf as s on s.best = j where j.weight > 2) == [top]);
  assert((select s.jars from Shelf as s).set() == {plum, pear});
  assert((from Shelf as s where s.jars.label = '100% plum') == [top]);
  assert((from Shelf as s where s.jars.size = 0) == [cold as Shelf]);
}

test selectionsAndOrders {
  var counts := select j.weight as w, count(*) as n from Jar as j group by w order by n desc;
  assert(counts[0].second == 2);
  assert((from Jar as j order by j.filled nulls last)[0] == plum);
  assert((from Jar as j order by j.filled desc nulls first)[2] == plum);
}

test functionsAndValues {
  var bounds := [1, 2];
  assert((select floor(j.weight) from Jar as j where j.filled < current_date) == [2]);
  assert((from Shelf as s where cast(size(s.jars) as string) = '2') == [top]);
  assert((from Jar as j where j.weight > ~bounds[1] and j.filled IS NOT NULL) == [plum]);
  var size := 2;
  assert((from Jar limit ~size - 1).length == 1);
}
