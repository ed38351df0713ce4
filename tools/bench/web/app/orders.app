application orders

entity Employee {
  name     : String
  username : String (id)
  password : Secret
  manager  : Bool
}

entity Customer {
  name  : String (not empty)
  email : Email
  city  : String
}

entity Order {
  number   : String (id, name)
  customer : Customer (not null)
  seller   : Employee (not null)
  placed   : Date (not null, format = "yyyy-MM-dd")
  article  : String (validate(article.length() >= 3, "Name the article."))
  quantity : Int (validate(quantity > 0, "Order at least one."))
  note     : String (validate(note.length() <= 200, "Keep the note within 200 characters."))
}

init {
  Employee { name := "Ada", username := "ada", password := ("correct horse" as Secret).digest() }.save();
}

template layout(heading: String) {
  title { output(heading) }
  <header>
    <nav>navigate orders() { "Orders" }</nav>
    <p>"Logged in as ~principal.name"</p>
  </header>
  <main>
    <h1>output(heading)</h1>
    elements
  </main>
}

page root { login }

page orders {
  layout("Orders") {
    <table>
      <thead>
        <tr><th>"Number"</th><th>"Customer"</th><th>"City"</th><th>"Placed"</th><th>"Article"</th><th>"Quantity"</th></tr>
      </thead>
      <tbody>
        for (o in (from Order as o where o.seller = ~principal order by o.placed desc, o.number desc limit 50)) {
          <tr>
            <td>navigate details(o) { output(o.number) }</td>
            <td>output(o.customer.name)</td>
            <td>output(o.customer.city)</td>
            <td>output(o.placed)</td>
            <td>output(o.article)</td>
            <td class="number">output(o.quantity)</td>
          </tr>
        }
      </tbody>
    </table>
  }
}

page details(o: Order) {
  layout("Order ~o.number") {
    <dl>
      <dt>"Customer"</dt><dd>output(o.customer.name) ", " output(o.customer.city)</dd>
      <dt>"Email"</dt><dd>output(o.customer.email)</dd>
      <dt>"Seller"</dt><dd>output(o.seller.name)</dd>
      <dt>"Placed"</dt><dd>output(o.placed)</dd>
      <dt>"Article"</dt><dd>output(o.article)</dd>
      <dt>"Quantity"</dt><dd>output(o.quantity)</dd>
      <dt>"Note"</dt><dd>output(o.note)</dd>
    </dl>
    navigate amend(o) { "Amend" }
  }
}

page amend(o: Order) {
  layout("Amend ~o.number") {
    form {
      label("Article") { input(o.article) }
      label("Quantity") { input(o.quantity) }
      label("Note") { input(o.note) }
      submit action { return details(o); } { "Save" }
    }
  }
}

derive CRUD Order

principal is Employee with credentials username, password

access control rules

  predicate mayHandle(o: Order) { principal.manager || o.seller == principal }

  rule page root() { true }
  rule page orders() { loggedIn() }
  rule page details(o: Order) { mayHandle(o) }
  rule page amend(o: Order) { mayHandle(o) }

  rule page manageOrder() { loggedIn() }
  rule page createOrder() { loggedIn() }
  rule page order(o: Order) { mayHandle(o) }
  rule page editOrder(o: Order) { mayHandle(o) }
