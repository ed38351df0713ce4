application templates

page root {}

entity Pet { name : String  friend : Pet }

template card(title: String) { <div class="card" all attributes>heading(title) elements</div> }
template heading(text: String) { <b>~text</b> }

template cards(risky: String) {
  card("plain")[class = "wide", title = risky] { ~risky }
  loud
}

template loud {
  template heading(text: String) { <i>~text</i> }
  card("loud")
}

test childrenAttributesAndRedefinitions {
  assert(rendertemplate(cards("<\"&>")) ==
    "<div title=\"&lt;&quot;&amp;&gt;\" class=\"card wide\"><b>plain</b>&lt;&quot;&amp;&gt;</div><div class=\"card\"><i>loud</i></div>");
}

template friends(pets: [Pet]) {
  for (pet in pets order by pet.name) { ~pet.name "+" ~pet.friend.name } separated-by { ", " }
}

test aNullDropsOneElement {
  assert(rendertemplate(friends([Pet { name := "b" }, Pet { name := "a" friend := Pet { name := "c" } }])) == "a+c, b+");
}

template unsafe(given: String) {
  <a href=given>"x"</a>
  <script>var given = "~given";</script>
}

test dataIsNeverScript {
  assert(rendertemplate(unsafe(" JavaScript:\"</script>")) ==
    "<a href=\"#\">x</a><script>var given = \" JavaScript:\\u0022\\u003c/script\\u003e\";</script>");
}
