module keepers

entity Keeper {
  login    : String (id)
  password : Secret
}

extend entity Animal { keeper : Keeper } extend session visit { guide : Keeper }

principal is Keeper with credentials login, password

access control rules

  pointcut seeing(one: Animal) { page animal(one) }

  rule page root() { true rule action start(a: Animal) { a.keeper == principal } }
  rule pointcut seeing(a: Animal) { loggedIn() }
  rule page pen(*) { true }
  rule page createPen() { loggedIn() }
  rule page editPen(*) { loggedIn() }
  rule page manage*(*) { loggedIn() }
  rule page Ward() { loggedIn() }
  rule process Checkup(a: Animal) { loggedIn() }
  rule usertask Examine(a: Animal) { loggedIn() }
