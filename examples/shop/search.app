module search

analyzer words {
  tokenizer = StandardTokenizer
  token filter = LowerCaseFilter
  token filter = StopFilter
  token filter = PorterStemFilter
}

search mapping Product {
  +name using words ^ 3.0
  +description using words
  +sku
  name as spelling
  category
  price
}

// Kept whole, for the facets.
search mapping Category {
  name as title using none
}

// The module is native/Money.ts.
native class Money as Money {
  constructor(String)
  format(Float): String
}

request var euros := Money("EUR")

function productsMatching(wanted: String): ProductSearcher {
  return search Product matching wanted
    with facets category.title(10), price([* to 25}, [25 to 100}, [100 to *]) limit 12 [strict matching];
}

page catalogue() { catalogueOf(productsMatching(""), 0) }

// The searcher travels in the address, with its query and its facets.
page findProducts(found: ProductSearcher, skipped: Int) { catalogueOf(found, skipped) }

template searchBox(typed: String) {
  var wanted := typed
  includeCSS("catalogue.css")
  form[class = "shop-search", role = "search"] {
    input(wanted)[aria-label = "Products to find", placeholder = "Copper kettle, linen, KIT-1004…"]
    submit action { return findProducts(productsMatching(wanted), 0); } { "Find" }
  }
}

template catalogueOf(found: ProductSearcher, skipped: Int) {
  var total := count from found
  title { "Catalogue" }
  adminLayout {
    <h1>"Catalogue"</h1>
    searchBox(found.getQuery())
    <div class="shop-catalogue">
      <aside aria-label="Filters">
        facetList(found, "Category", category.title facets from found)
        facetList(found, "Price", price facets from found)
      </aside>
      <section aria-label="Results">
        <p class="mw-count">if (total == 1) { "1 product" } else { "~total products" }</p>
        if (total == 0) { corrections(found.getQuery()) }
        <ul class="shop-products">
          for (product in results from ~found offset skipped) {
            productCard(product) {
              navigate product(product) { rawoutput(highlight name: product.name from found with tags ("<mark>", "</mark>")) }
              <div class="shop-description">highlight(found, "description") { output(product.description) }</div>
            }
          }
        </ul>
        <nav class="mw-footer mw-pager" aria-label="Pages">
          if (skipped > 0) { navigate findProducts(found, skipped - 12) { "Previous" } }
          if (skipped + 12 < total) { navigate findProducts(found, skipped + 12) { "Next" } }
        </nav>
      </section>
    </div>
  }
}

template facetList(found: ProductSearcher, heading: String, facets: [Facet]) {
  var useful := [facet | facet in facets where facet.getCount() > 0 || facet.isSelected()]
  if (useful.length > 0) { <h2>~heading</h2> }
  for (facet in useful) {
    submit action {
      if (facet.isSelected()) { found.removeFacetSelection(facet); } else { found.addFacetSelection(facet); }
      return findProducts(found, 0);
    }[class = "shop-facet", aria-pressed = facet.isSelected()] { output(facetLabel(facet)) " " <span>~facet.getCount()</span> }
  }
}

function facetLabel(facet: Facet): String {
  case (facet.getValue()) {
    "[* TO 25}" { return "Under €25"; }
    "[25 TO 100}" { return "€25 to €100"; }
    "[100 TO *]" { return "€100 and more"; }
    default { return facet.getValue(); }
  }
}

template corrections(typed: String) {
  for (other in Product corrections matching spelling: typed limit 1) {
    <p>"Did you mean " navigate findProducts(productsMatching(other), 0) { ~other } "?"</p>
  }
}

template productCard(product: Product) {
  <li class="mw-card">
    elements
    <p><strong>~euros.format(product.price)</strong> <span class="mw-badge">~product.category.name</span></p>
  </li>
}

access control rules

  rule page catalogue() { loggedIn() }
  rule page findProducts(*) { loggedIn() }
