application office

entity User {
  name     : String (id)
  password : Secret
  admin    : Bool
}

entity Memo {
  title  : String (id, name)
  owner  : User (default = securityContext.principal)
  text   : Text
  wiki   : WikiText
  pages  : Int (validate(pages >= 0, "Pages cannot be negative."))
  price  : Float
  due    : Date
  sent   : DateTime
  urgent : Bool
  reader : User
  file   : File
  photo  : Image
}

derive CRUD User
derive CRUD Memo
derive API User
derive API Memo

principal is User with credentials name, password

init {
  for (name in ["ann", "bob", "cy", "dee"]) { User { name := name password := name + "-has-a-secret" admin := name == "ann" }.save(); }
}

page root { authentication  if (loggedIn()) { placeholder box panel() } }
page again { login }

ajax template panel { "Panel of ~principal.name" form { submit action { message("Pressed"); } { "Press" } } }

page contexts(s: String) {
  title { ~s }
  <p title=s data-quoted="a ~s">"~s"</p>
  div[title = s] { output(s) }
  <textarea>output(s)</textarea>
  navigate contexts(s) { "again" }
  <script>seen = ['~s', "~s"];</script>
}

page links(s: String) {
  navigate url(s) { "a" }
  <a href=s>"b"</a>
  <iframe src=s></iframe>
  <form action=s></form>
  output(s as URL)
  navigatebutton(url(s), "c")
}

page find(s: String) { for (u in (from User as u where u.name = ~s)) { "found ~u.name" } }
page crash { init { var memo : Memo; log(memo.title); } }
page xml(s: String) { output(s.asXMLDocument().getElementsByTagName("a")[0].getVal()) }

service whoami() { return principal.name; }
service echo() { var answer := JSONObject(); answer.put("text", readRequestBody()); return answer; }

access control rules
  rule page root() { true }
  rule page again() { true }
  rule page contexts(*) { true }
  rule page links(*) { true }
  rule page find(*) { true }
  rule page crash() { true }
  rule page xml(*) { true }
  rule page echo() { true }
  rule page whoami() { loggedIn() }
  rule ajaxtemplate panel() { loggedIn() }
  rule page manageMemo() { loggedIn() }
  rule page createMemo() { loggedIn() }
  rule page memo(m: Memo) { principal.admin || m.owner == principal }
  rule page editMemo(m: Memo) { principal.admin || m.owner == principal }
  rule page user(*) { loggedIn() }
  rule page manageUser() { principal.admin }
  rule page createUser() { principal.admin }
  rule page editUser(*) { principal.admin }
