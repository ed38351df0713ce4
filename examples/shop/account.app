module account

page account {
  var current: Secret
  var chosen: Secret
  adminLayout {
    <h1>"Your password"</h1>
    form[class = "mw-card mw-form"] {
      <div class="mw-field">label("Current password") { input(current)[autocomplete = "current-password"] }</div>
      <div class="mw-field">label("New password") { input(chosen)[autocomplete = "new-password"] }</div>
      submit change()[class = "mw-primary"] { "Change password" }
    }
  }
  action change() {
    validate(authenticate(principal.username, current), "That is not your current password.");
    principal.password := chosen;
    message("Your password is changed.");
    return root();
  }
}

access control rules

  rule page account() { loggedIn() }
