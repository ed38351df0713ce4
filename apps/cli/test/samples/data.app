application data

page root {}

enum Genre { folk("Folk"), jazz("Jazz") }

entity Band {
  name   : String (id)
  albums : [Album] (inverse = band)
}

entity Album {
  title  : String (validate(title != "", "Give it a title."))
  year   : Int
  genre  : Genre
  band   : Band
  edits  : Int
  recent : Bool := year >= 2000
  extend function setYear(next: Int) { edits := edits + 1; }
}

var tide := Band { name := "Tide" albums := [first] }
var first := Album { title := "Low" year := 1998 genre := folk }

init {
  Album { title := "High" year := 2004 genre := jazz band := tide }.save();
  Album { title := "Solo" year := 2010 genre := jazz }.save();
}

test inversesHooksAndDerivedValues {
  assert(first.band == tide && tide.albums.length == 2);
  first.band := null;
  assert([a.title | a in tide.albums] == ["High"]);
  first.year := 2001;
  assert(first.recent && first.edits == 2);
}

test queriesSeeWhatIsNotSavedYet {
  first.year := 2020;
  var since := 2005;
  assert([a.title | a in (from Album as a where a.year > ~since order by a.year desc)] == ["Low", "Solo"]);
  assert((select count(*) from Album as a where a.band.name = 'Tide' and a.genre = ~jazz) == 1);
  assert((select max(a.year) from Album as a) == 2020);
}

test textInAQueryStaysText {
  var hostile := "' or ''='";
  assert((from Band as b where b.name = ~hostile).length == 0);
}

test generatedFunctions {
  assert(findBand("Tide") == tide && findBand("Ebb") == null);
  assert(getUniqueBand("Ebb") == getUniqueBand("Ebb"));
  assert(!isUniqueBandId("Tide") && findAlbumByTitleLike("o").length == 2);
}

test aBrokenRuleUndoesEverything {
  tide.name := "Renamed";
  first.title := "";
  assert(commitAndStartNewTransaction()[0].getErrorMessage() == "Give it a title.");
  assert(tide.name == "Tide" && first.title == "Low");
}

test aLoopOverAllRowsAgreesWithOneOverAList {
  Album { title := "Undated" year := null }.save();
  var albums := from Album;
  var nobody : Band;
  assert([for (a: Album order by a.year desc limit 3 offset 1) { a.title }] == ["High", "Low", "Undated"]);
  assert([for (a in albums order by a.year desc limit 3 offset 1) { a.title }] == ["High", "Low", "Undated"]);
  assert([for (a: Album where a.band == nobody order by a.year) { a.title }] == ["Solo", "Undated"]);
  assert([for (a in albums where a.band == nobody order by a.year) { a.title }] == ["Solo", "Undated"]);
}

entity Parcel { code : String  weight : Int }
entity Letter : Parcel { }

test choicesAndQuantifiersInQueries {
  Parcel{ code := "a" weight := 2 }.save();
  Parcel{ code := "b" weight := 9 }.save();
  Letter{ code := "c" weight := 1 }.save();
  assert((select case when p.weight > 5 then 'heavy' when p.weight > 1 then 'fair' else 'light' end from Parcel as p order by p.code) == ["fair", "heavy", "light"]);
  assert((select sum(case p.code when 'a' then 10 when 'b' then p.weight end) from Parcel as p) == 19);
  assert((select p.code from Parcel as p where p.weight >= all (select o.weight from Parcel as o)) == ["b"]);
  assert((select p.code from Parcel as p where p.weight < any (select o.weight from Parcel as o where o.code = 'a')) == ["c"]);
  assert((from Parcel as p where p.weight > all (select o.weight from Parcel as o where o.code = 'z')).length == 3);
  assert((select p.code from Parcel as p where p.class = Letter) == ["c"]);
  assert((select p.code from Parcel as p where p.class = 'Parcel' order by p.code) == ["a", "b"]);
}
