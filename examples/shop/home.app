module home

page root {
  adminLayout {
    if (loggedIn()) {
      dashboard
    } else {
      <h1>"Staff login"</h1>
      <div class="mw-card mw-login">login</div>
    }
  }
}

template dashboard {
  <h1>"Hello, ~principal.name"</h1>
  searchBox("")
  <p>navigate catalogue() { "Browse the catalogue" } " · " navigate account() { "Change your password" }</p>
  <h2>"Low on stock"</h2>
  <div class="mw-table">
    table {
      <thead>
        row { <th>"Product"</th> <th>"Category"</th> <th class="mw-number">"Stock"</th> }
      </thead>
      for (product in (from Product as p where p.available = true order by p.stock, p.name limit 8)) {
        row {
          column[class = "mw-name"] { output(product) }
          column[data-label = "Category"] { output(product.category) }
          column[data-label = "Stock", class = "mw-number"] { output(product.stock) }
        }
      }
    }
  </div>
}
