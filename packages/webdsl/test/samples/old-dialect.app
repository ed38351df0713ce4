application org.example.bakery

description { Orders for a small bakery; it's {free} text. }

entity Loaf {
  name :: String
  baker -> Baker (inverse = Baker.loaves)
  slices <> List<Slice>
}
entity Slice { }
entity Baker { loaves -> Set<Loaf> }
extend entity Loaf { name(validate(name.length() > 1, "Too short")) }

globals {
  var rye : Loaf := Loaf{ name := "Rye" };
  function refill() { replace(oven, loaf(rye)); }
}

define override main() { header { "Bakery" } body() }
define ajax loaf(l : Loaf) { output(l.name) }
define frame() requires top(String) { top("fresh") }
define price(amount : Int) { output(amount) }
define taxed(amount : Int, rate : Int) { output(amount * rate) }

define page root() {
  main()
  define price(amount : Int) = taxed(*, 2)
  define body() {
    frame() with { top(word : String) { output(word) } }
    placeholder oven { }
    table[id := tray] { row { column { price(3) } } }
    form { action("Bake", bake(1)) actionLink("Hide", action { visibility(tray, hide); }) }
    navigatebutton(edit(rye), "Edit")
    action bake(n : Int) { rye.slices[n] := Slice{}; refill(); relocate(root()); }
  }
}

define page edit(l : Loaf) { derive editPage from l for (name) }
derive crud Baker
