application rules

entity Clerk { name : String }
var ada := Clerk { name := "Ada" }

entity Till { cash : Int }
var till := Till{}

principal is Clerk with credentials name

page root { counter }
page kiosk(open : Bool) { counter }

template counter { div { offer(till.cash)[class = "offer"] { "today" } } }
template offer(price : ref Int) { <b all attributes> "Sale " elements </b> }

function take(amount : Int) { till.cash := till.cash + amount; }

page pay {
  var scans : [File]
  "Cash: ~till.cash"
  submit action { take(5); }[class = "small"] { "Pay" }
  submit action { till.cash := 1; take(500); }[class = "large"] { "Pay more" }
  form {
    input(scans)[class = "scans"]
    submit action { message("Got " + [scan.getContentAsString() | scan in scans].concat()); }[class = "send"] { "Send" }
  }
}

access control rules
  rule page root { true }
  rule page pay { true }
  rule page kiosk(open : Bool) { true  rule template offer(*) { open } }
  rule function take(amount : Int) { amount < 100 || principal == ada }

section tests

test aNestedRuleHoldsBelowItsPage {
  var browser : WebDriver := getDriver();
  browser.get(navigate(kiosk(false)));
  assert(!browser.getPageSource().contains("Sale"));
  browser.get(navigate(kiosk(true)));
  assert(browser.findElement(SelectBy.className("offer")).getText() == "Sale today");
  browser.get(navigate(root()));
  assert(browser.getPageSource().contains("Sale"));
}

test aFunctionsRuleFailsTheRequest {
  var browser : WebDriver := getDriver();
  browser.get(navigate(pay()));
  browser.findElement(SelectBy.className("small")).click();
  browser.findElement(SelectBy.className("large")).click();
  browser.get(navigate(pay()));
  assert(browser.getPageSource().contains("Cash: 5"));
}

test severalFilesInOneField {
  var browser : WebDriver := getDriver();
  browser.get(navigate(pay()));
  browser.findElement(SelectBy.className("scans")).sendKeys(createTempFile("a") + "\n" + createTempFile("b"));
  browser.findElement(SelectBy.className("send")).click();
  assert(browser.getPageSource().contains("Got ab"));
}
