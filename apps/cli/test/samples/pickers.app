application pickers

entity Trip { leaves : Date (format = "yyyy-MM-dd", validate(leaves.getYear() > 2000, "Too long ago")) }
var trip := Trip { leaves := Date("02/03/2021") }

override template datepickerinput(day : ref Date, sent : String, shown : String, name : String, options : String) {
  datepickerIncludes
  <input name=name value=day.format(sent) data-pattern=convertJavaDateFormatToFlatPickr(shown) all attributes>
  databind {
    var typed := getRequestParameter(name).parseDate(sent);
    if (typed != null) { day := typed; }
  }
}

override template dateoutputgeneric(day : ref Date, pattern : String) { "on " ~day.format(pattern) }

page root {
  output(trip.leaves)
  output(Time("9:30"))
  form { input(trip.leaves)[class = "day"] submit action {} { "Save" } }
}

function enter(browser : WebDriver, text : String) : String {
  var field := browser.findElement(SelectBy.className("day"));
  field.clear();
  field.sendKeys(text);
  browser.getSubmit().click();
  return browser.getPageSource();
}

test anOwnPickerShowsAndBindsEveryDate {
  var browser := getDriver();
  browser.get(navigate(root()));
  assert(browser.getPageSource().contains("on 02/03/2021on 9:30"));
  assert(browser.findElement(SelectBy.className("day")).getAttribute("data-pattern") == "Y-m-d");
  assert(enter(browser, "soon").contains("Incorrect date format"));
  assert(enter(browser, "1999-01-01").contains("Too long ago"));
  assert(enter(browser, "2022-05-06").contains("on 06/05/2022"));
}
