module recommendations

// An order stands for the user, so the shop learns what is bought together.
recommend OrderLine {
  user = order
  item = product
  neighborhoodsize = 20
  schedule = 1 hours
}

// These two replace pages of `derive CRUD`, and keep their contents.

page product(p: Product) {
  adminLayout {
    derive viewPage from p
    suggestions("Often ordered with this", OrderLine.getItemRecommendations(p, 4))
  }
}

page order(o: Order) {
  adminLayout {
    derive viewPage from o
    if (o.status == open) { suggestions("To offer with this order", OrderLine.getUserRecommendations(o, 4)) }
  }
}

template suggestions(heading: String, products: [Product]) {
  if (products.length > 0) {
    includeCSS("catalogue.css")
    <h2>~heading</h2>
    <ul class="shop-products">
      for (product in products) { productCard(product) { output(product) } }
    </ul>
  }
}
