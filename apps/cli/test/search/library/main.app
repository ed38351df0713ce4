application library

analyzer stems {
  tokenizer = StandardTokenizer
  token filter = LowerCaseFilter
  token filter = ASCIIFoldingFilter
  token filter = SynonymFilter(synonyms = "synonyms.txt")
  token filter = SnowballPorterFilter(language = "English")
}
analyzer sounds { tokenizer = StandardTokenizer  token filter = PhoneticFilter(encoder = "Soundex", inject = "false") }
analyzer pieces { tokenizer = WhitespaceTokenizer  token filter = LowerCaseFilter  token filter = NGramFilter(minGramSize = "3", maxGramSize = "3") }

entity Book {
  name : String (id)
  title : String
  summary : Text
  shelf : String
  language : String
  price : Float
  year : Int
  published : Date
  lent : Bool
  author : Author
  tags : {Tag}
  city : String := author.city

  function getDynamicSearchFields(): {DynamicSearchField} { return {DynamicSearchField("on " + shelf, name)}; }

  search mapping {
    +title ^ 3.0 (autocomplete)
    +summary (spellcheck)
    summary as stemmed using stems
    title as pieces using pieces
    shelf using none
    price year published lent city tags
    +author
    namespace by language
  }
}
entity Atlas : Book { region : String (searchable) }
entity Author {
  name : String (id, searchable, searchable(name = sound, analyzer = sounds))
  city : String
  books : {Book} (inverse = author)
}
search mapping Author { books with depth 2 }
entity Tag { name : String (id, searchable(analyzer = none)) }

entity User { name : String (id)  password : Secret }
entity Diary { name : String (searchable)  owner : User }
principal is User with credentials name, password
page diary(d: Diary) { ~d.name }

init {
  var meyer := Author { name := "Meyer" city := "Bremen" };
  var okafor := Author { name := "Okafor" city := "Enugu" };
  var sea := Tag { name := "Sea Life" };
  var old := Tag { name := "Old" };
  Book { name := "tides" title := "Harbour Tides" summary := "A ship waits in the cold harbour for the morning wind." shelf := "Sea Stories"
    language := "en" price := 12.5 year := 1999 published := Date("17/03/1999") author := meyer tags := {sea, old} }.save();
  Book { name := "wind" title := "Wind" summary := "Running along the dunes, far from any harbour, to a café." shelf := "Poems"
    language := "en" price := 7.1 year := 2010 published := Date("01/12/2010") lent := true author := okafor tags := {sea} }.save();
  Book { name := "garden" title := "Winter Garden" summary := "The wind is cold. Cold hands plant 東京 tulips." shelf := "Poems"
    language := "nl" price := 100.0 year := -40 }.save();
  Atlas { name := "coasts" title := "Coasts" summary := "Maps." region := "Baltic" shelf := "Maps" language := "en" price := 30.0 year := 2010 }.save();
  var ann := User { name := "ann" password := "ann-secret" };
  Diary { name := "walrus walk" owner := ann }.save();
  Diary { name := "walrus wallet" owner := User { name := "bob" } }.save();
}

function names(books: [Book]): String { return [b.name | b in books].concat(" "); }
function sorted(books: [Book]): String { return [b.name | b in books order by b.name].concat(" "); }
function counts(facets: [Facet]): String { return [f.getValue() + "=" + f.getCount() | f in facets].concat("; "); }

page root { authentication }
page find(text: String) { output(sorted(searchBook(text))) }
page everything(text: String) {
  var s := search Book matching text, stemmed, pieces, shelf, published: text with filter shelf: -text with facet title(3)
  output(s.results().length + s.count() + (title facets from s).length + (search Book matching text [no lucene]).count())
  output((Book completions matching title, shelf: text).length + (Book corrections matching summary: text).length)
  rawoutput(highlight summary: text from s)
}
page store(text: String) {
  init { var b := getUniqueBook("scrap"); b.summary := text; b.shelf := "s" + text.length(); b.save(); }
  output(names(results from search Book matching summary: text~0 with filter shelf: ("s" + text.length())))
}

page browse(s: BookSearcher) {
  <p>"found " output(sorted(s.results())) "."</p>
  for (f in shelf facets from s) { navigate narrow(s, f) { output(f.getValue()) if (f.isSelected()) { " (on)" } } }
}
page narrow(s: BookSearcher, f: Facet) {
  init {
    if (f.isSelected()) { s.removeFacetSelection(f); } else { ~s with filter f; }
    goto browse(s);
  }
}
page begin { init { goto browse(search Book with filter lent: false with facet shelf(5)); } }

page marked {
  var s := search Book matching "wind 2010"
  <p>highlight(s, "title") { <i class="wind">"Wind & rain"</i> } highlight(s, "year") { <i>"2010"</i> } highlightedSummary(s, "title", "<wind>")</p>
}

page diaries {
  var s := search Diary matching "walrus" with facet name(9)
  output([[d.name | d in s.results()].concat(), "" + s.count(), counts(name facets from s),
    (Diary completions matching name: "wal").concat(" "), (Diary corrections matching name: "walet").concat(" ")].concat("|"))
}

page change(what: String) {
  init {
    var tides := findBook("tides");
    case (what) {
      "rename author" { findAuthor("Meyer").name := "Lindqvist"; }
      "move book" { tides.author := findAuthor("Okafor"); }
      "move author" { tides.author.city := "Turku"; IndexManager.reindex(tides); }
      "rename tag" { findTag("Old").name := "Ancient"; }
      "delete tag" { findTag("Ancient").delete(); }
      "add tag" { tides.tags.add(Tag { name := "Fresh" }); }
      "delete book" { tides.delete(); }
      "roll back" { findBook("wind").title := "Zeppelin"; rollback(); }
    }
  }
  output(names(searchBook("zeppelin")))
}
page authors(text: String) { output([a.name | a in searchAuthor(text) order by a.name].concat(" ")) }

access control rules
  rule page diary(d: Diary) { d.owner == principal }
  rule page *(*) { true }
