application browser

entity Guest {
  name  : String (validate(name.length() > 1, "The name is too short."))
  photo : File
  seats : [Seat]
}

entity Seat { name : String }

var guest := Guest { name := "Ida" }
var aisle := Seat { name := "aisle" }
var window := Seat { name := "window" }

session visit { clicks : Int }

page root {
  request var draft := ""
  input(draft)[class = "draft", oninput = action { replace(echo); }]
  placeholder echo { "draft: ~draft" }
  submitlink action { visit.clicks := visit.clicks + 1; replace(counter, clicked(visit.clicks)); } { "count" }
  placeholder counter { "not clicked" }
}

ajax template clicked(times: Int) {
  var word := ""
  "clicked ~times"
  form {
    input(word)[class = "word"] { validate(word == "yes", "Say yes.") }
    submit action { message("Agreed."); return edit(); } { "agree" }
  }
}

page edit {
  form {
    label("Name") { inputajax(guest.name)[class = "name"] }
    label("Photo") { input(guest.photo)[class = "photo"] }
    label("Seats") { input(guest.seats) }
    submit action { validate(guest.name != "Nobody", "Nobody is not a guest."); } { "save" }
  }
  "stored: ~guest.name ~guest.photo.getContentAsString() " for (seat in guest.seats) { "~seat.name;" }
}

function find(driver: WebDriver, name: String): WebElement { return driver.findElement(SelectBy.className(name)); }

test partsOfAPageAreReplaced {
  var driver := getFirefoxDriver();
  driver.get(navigate(root()));
  find(driver, "draft").sendKeys("a<b");
  assert(driver.getPageSource().contains("draft: a&lt;b"));
  driver.getSubmit().click();
  driver.getSubmit().click();
  assert(driver.getPageSource().contains("clicked 2"));

  driver.getSubmits()[1].click();
  assert(driver.getPageSource().contains("Say yes.") && find(driver, "draft").getValue() == "a<b");
  find(driver, "word").sendKeys("yes");
  driver.getSubmits()[1].click();
  assert(driver.getPageSource().contains("Agreed."));
}

test aFormValidatesWhileOneTypesAndAgainOnSaving {
  var driver := getFirefoxDriver();
  driver.get(navigate(edit()));
  find(driver, "name").clear();
  find(driver, "name").sendKeys("N");
  assert(driver.getPageSource().contains("The name is too short."));
  find(driver, "name").sendKeys("obody");
  assert(!driver.getPageSource().contains("The name is too short."));
  driver.getSubmit().click();
  assert(driver.getPageSource().contains("Nobody is not a guest.") && driver.getPageSource().contains("stored: Ida"));

  find(driver, "name").sendKeys(" Else");
  find(driver, "photo").sendKeys(createTempFile("pixels"));
  for (seat in ["window", "aisle"]) {
    Select(driver.findElement(SelectBy.tagName("select"))).selectByVisibleText(seat);
    driver.findElement(SelectBy.cssSelector("input[value=Add]")).click();
  }
  driver.getSubmit().click();
  assert(driver.getPageSource().contains("stored: Nobody Else pixels window;aisle;"));
  assert(guest.name == "Nobody Else");
}
