application inspections

// Inspectors take a site with them, note findings where there is no network, and send them later.

enum Severity {
  minor("Minor"),
  serious("Serious")
}

entity Inspector {
  name     : String (id)
  password : Secret
  phone    : String

  synchronization configuration {
    restricted properties: phone
    access read: loggedIn()
    access write: false
    access create: false
  }
}

entity Site {
  name       : String (id)
  inspectors : {Inspector}
  findings   <> {Finding} (inverse = site)

  synchronization configuration {
    toplevel name property: name
    access read: principal in inspectors
    access write: false
    access create: false
  }
}

entity Finding {
  site     : Site (not null)
  summary  : String (name, validate(summary.length() >= 5, "Describe the finding in at least five characters."))
  severity : Severity (not null, default = minor)
  noted    : Date (default = today())
  author   : Inspector (default = securityContext.principal)

  synchronization configuration {
    access read: principal in site.inspectors
    access write: principal in site.inspectors
    access create: principal in site.inspectors && author == principal
  }
}

derive CRUD Site
derive CRUD Finding

page root {
  adminLayout {
    <h1>"Inspections"</h1>
    if (!loggedIn()) { <div class="mw-card mw-login">login</div> }
  }
}

principal is Inspector with credentials name, password

access control rules

  rule page root() { true }
  rule page manageSite() { loggedIn() rule action *(*) { false } }
  rule page site(s: Site) { principal in s.inspectors }
  rule page createSite() { false }
  rule page editSite(s: Site) { false }
  rule page manageFinding() { loggedIn() }
  rule page createFinding() { loggedIn() }
  rule page finding(f: Finding) { principal in f.site.inspectors }
  rule page editFinding(f: Finding) { principal in f.site.inspectors }
