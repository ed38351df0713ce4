application library

entity Crate {
  label : String (not null)
  sealed : Bool
  packed : Date (format = "d MMM")
}
entity Porter { name : String }

principal is Porter with credentials name
extend session securityContext { badge : Int }

access control rules {
  rule page root { true }
  rule page crate(crate : Crate) { badge > 0 && principal() != null }
}

page root { navigate("Home", root()) form { submit(action { logout(); }) { "Leave" } } }
page crate(crate : Crate) { }

test reflection {
  var crate := Crate{}.getReflectionEntity();
  assert(crate.getLoweredName() == "crate" && crate.hasViewPage());
  assert([each.getName() | each in crate.getProperties()] == ["label", "sealed", "packed"]);
  assert(crate.getPropertyByName("label").hasNotNullAnnotation() && crate.getPropertyByName("weight") == null);
  assert(crate.getPropertyByName("packed").getFormatAnnotation() == "d MMM");
  assert(!ReflectionEntity.byName("Porter").hasViewPage() && ReflectionEntity.byName("Ship") == null);
  assert("Porter" in [each.getName() | each in ReflectionEntity.getAll()]);
}

test truthInQueries {
  Crate{ label := "a" sealed := true }.save();
  Crate{ label := "b" sealed := false }.save();
  Crate{ label := "c" sealed := null }.save();
  assert((select c.label from Crate as c where c.sealed is true) == ["a"]);
  assert((select c.label from Crate as c where c.sealed is false) == ["b"]);
  assert((select c.label from Crate as c where c.sealed is not true order by c.label) == ["b", "c"]);
}

test texts {
  var none : String := null;
  assert(none.isNullOrEmpty() && "".isNullOrEmpty() && !" ".isNullOrEmpty());
  assert("dry-goods-2".isCleanUrl() && !"dry goods".isCleanUrl());
  assert(/(\w+) / (\w+) /? /.replaceAll("$2,$1", "dock/7/") == "7,dock");
  assert("cargo".asFile("list.txt").getContentAsString() == "cargo");
  assert(javaToJsDate(DateTime("2031-03-05 10:00 +0100", "yyyy-MM-dd HH:mm Z")) == "2031-03-05T09:00:00.000Z");
  assert(Float.random() < 1.0);
}

test changingXml {
  var manifest := "<crate weight=\"4\"><item>rope</item></crate>".asXMLDocument();
  manifest.getNodesByXPath("//item")[0].setValue("<sail>");
  manifest.getChildren()[0].getAttributes()[0].setValue("9");
  assert(manifest.asString() == "<crate weight=\"9\"><item>&lt;sail&gt;</item></crate>");
}

test loggingOut {
  principal := Porter{}.save();
  assert(getSessionManager().securityContext.principal == principal());
  logout();
  assert(!loggedIn());
}
