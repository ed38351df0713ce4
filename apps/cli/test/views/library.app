application library

enum Genre { novel("Novel"), poetry("Poetry") }

entity Author {
  name  : String (not empty)
  photo : String (default = "dot.svg")
  books : {Book} (inverse = author)
}

entity Book {
  title     : String (id, name)
  author    : Author
  genre     : Genre
  pages     : Int (validate(pages >= 0, "A book has no negative pages."))
  price     : Float
  published : Date
  lent      : Bool
  blurb     : Text
  secret    : Bool
  locked    : Bool
  editors   : {Author}
  chapters  <> [Chapter]
  share     : Float := pages.floatValue() / 1000.0

  function lend() {
    lent := true;
    message("Lent " + title);
  }
}

entity Chapter {
  heading : String (not empty)
}

entity Address {
  city : String
}

entity Member {
  name    : String (not empty)
  code    : String
  age     : Int
  joined  : DateTime
  genre   : Genre
  address <> Address
}

entity Librarian {
  name     : String
  password : Secret
}

init {
  var ada := Author { name := "Ada Moss" };
  var ben := Author { name := "Ben Oak" };
  for (n: Int from 10 to 40) {
    Book { title := "Book " + n author := (if (n % 2 == 0) ada else ben) pages := n * 10 price := 9.5 genre := novel }.save();
  }
  Book { title := "Book 00 secret" secret := true author := ada }.save();
  Book { title := "Locked" locked := true chapters := [Chapter { heading := "Sealed" }] }.save();
}

page root { navigate Catalogue() { "Catalogue" } }

derive CRUD Book
derive CRUD Member

principal is Librarian with credentials name, password

access control rules
  rule page root() { true }
  rule page book(b: Book) { !b.secret }
  rule page editBook(b: Book) { !b.secret && !b.locked }
  rule page createBook() { true }
  rule page manage*(*) { true }
  rule page member(*) { true }
  rule page editMember(*) { true }
  rule page createMember() { true }
  rule page Catalogue() { true }
  rule page Widgets() { true }
  rule page Joining() { true }
  rule page Watcher() { true }
  rule page Pocket() { true }
  rule page Browsing() { true rule action save() { false } }
  rule page Office() { loggedIn() }
