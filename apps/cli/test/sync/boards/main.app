application boards

imports webservices/services/interface

enum Stage { todo("To do"), done("Done") }

entity Member {
  name     : String (id)
  password : Secret
  salary   : Int
  buddy    : Member (inverse = buddy)
  boards   : {Board} (inverse = members)
  synchronization configuration {
    restricted properties : salary, boards
    access read: loggedIn()
    access write: this == principal
    access create: false
  }
}

entity Board {
  name    : String
  members : {Member}
  cards   <> [Card] (inverse = board)
  pinned  : [Card]
  next    : Board
  vault   : Vault
  synchronization configuration {
    toplevel name property : name
    restricted properties : vault
    access read: principal in members
    access write: principal in members
    access create: principal in members
  }
}

entity Vault {
  code : String
  synchronization configuration { access read: true access write: true access create: true }
}

entity Card {
  board       : Board (not null)
  title       : String (validate(title != "", "A card needs a title."))
  note        : String (default = "none")
  stage       : Stage (default = todo)
  hours       : Float
  due         : DateTime
  hidden      : Bool
  pin         : Secret
  constructor : String
  labels      : {Label}
  reviewer    : Member (allowed = board.members)
  steps       <> {Step} (inverse = card)
  shout       : String := title + "!"

  extend function setTitle(next: String) {
    Audit { card := id.toString() field := "title" was := title now := next }.save();
    if (next == "crash") { var zero := 0; hours := (1 / zero).floatValue(); }
  }
  extend function setNote(next: String) { Audit { card := id.toString() field := "note" was := note now := next }.save(); }

  synchronization configuration {
    access read: principal in board.members && !hidden
    access write: principal in board.members
    access create: principal in board.members
  }
}

entity Bug : Card { severity : Int }

entity Step {
  card : Card (not null)
  text : String
  synchronization configuration { access read: loggedIn() access write: loggedIn() access create: loggedIn() }
}

entity Label {
  name  : String (id)
  cards : {Card} (inverse = labels)
  synchronization configuration {
    restricted properties : cards
    access read: loggedIn()
    access write: false
    access create: loggedIn()
  }
}

entity Audit { card : String  field : String  was : String  now : String }

var ann := Member { name := "ann" password := "ann-secret" salary := 987654 }
var bob := Member { name := "bob" password := "bob-secret" }
var eve := Member { name := "eve" password := "eve-secret" }

principal is Member with credentials name, password

derive CRUD Card
derive API Card

page root {}

// What the tests do on the server, and how they look at it without the code under test.

service lock(card: Card) { card.pin := "pin-secret"; card.board.vault := Vault { code := "vault-secret" }; }
service expel(board: Board, member: Member) { board.members.remove(member); }
service hide(card: Card) { card.hidden := true; }

service cards(board: Board) {
  var all := JSONArray();
  for (card in board.cards) {
    var labels := [label.name | label in card.labels order by label.name];
    all.put("~card.id ~card.title ~card.note ~labels.concat(",")");
  }
  return all;
}

service audit(card: String) {
  var all := JSONArray();
  for (each in (from Audit as a where a.card = ~card order by a.id)) { all.put("~each.field ~each.was ~each.now"); }
  return all;
}

function finishCards() {
  for (card in (from Card as c where c.title = 'for the task')) { card.title := "by the task"; }
}
invoke finishCards() every 500 milliseconds

access control rules
  rule page *(*) { true }
