application library

section what a lending library keeps // to the end of the line

enum Binding { paper("Paperback"), cloth("Hardback") }

entity Book {
  isbn : String (id, iderror = "Taken", not empty)
  title : String (name, length = 80)
  binding : Binding (default = paper)
  order : Int
  loans : [Loan] (inverse = book)
  busy : Bool (cache) := loans.length > 0
  validate(order >= 0, "Order ~order is negative")
  extend function setTitle(next : String) { log("~title becomes ~next"); }
  static function newest : Book { return (from Book as b order by b.created desc limit 1).first; }
}
entity Atlas : Book { maps : Int }
entity Loan { book : Book (allowed = from Book as b where b.order > 0)  reader : Reader }
entity Reader { name : String  pin : Secret }
session basket { books : {Book} }
request var visits := 0
var librarian := Reader{ name := "Ada" pin := "1234" }

attributes quiet { class = "quiet" }
override attributes submit { class = "button" }
htmlwrapper shelf(n : Int) section[class = "shelf-" + n, quiet attributes]

expandtemplate counter to Thing { template countThing { ~(select count(*) from Thing) } }
expand Book Loan to counter

page root {
  var width := from + 1
  var from := 2
  <hr>
  <p data-width=width class=if (width > 1) "wide" else "narrow"> "Books: " countBook </p>
  shelf(1) {
    for (book : Book where !book.busy order by book.title desc limit 5) { navigate one-book(book) { ~book.title } } separated-by { ", " }
  }
  tabs([("Loans", { countLoan[] }), for (n from 0 to 2) { ("Tab ~n", { div { ~n } }) }])
  <script>if (1 < 2) { console.log("~width", '\~home'); }</script>
}

page one-book(book : Book) {
  action ignore-validation refresh { replace(preview); }
  form {
    fields(book with title("Title") order("Order"))
    input(book.binding)[onchange = refresh()]
    submit action { basket.books.add(book); return root(); } { "Keep" }
  }
  placeholder preview { typecase (book as atlas) { Atlas { ~atlas.maps } default { "plain" } } }
}

template tabs(items : [label : String, content : TemplateElements]) { for (item in items) { ~item.label item.content } }
template fields(thing : e with p(caption : String)) { foreach p { label(caption) { input(thing.p) } } }

function twice(step : function(Int) : Int) : Int { return step(step(0)); }
function add(a : Int, b : Int) : Int { return a+b; }

service total { return twice(function.add(Int, Int) : Int(*, 2)); }
invoke log("tick") every 1 hours 30 minutes

principal is Reader with credentials name, pin

access control rules
  rule page root { true }
  rule page total { true }
  rule page one*(*) { loggedIn }

section tests

test {
  var pair : (Int, String) := (1, "one");
  assert(pair.first<2 && /o+ n/.find(pair.second));
  assert(And [book.order >= 0 | book in Book.all()]);
  case (pair.first) { 1 { assertEquals(findBook("x"), null); } default { } }
}
