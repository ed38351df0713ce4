module staff

enum Role {
  manager("Manager"),
  clerk("Clerk")
}

entity Employee {
  name     : String (not empty)
  username : String (id, iderror = "This username is taken.", idemptyerror = "Choose a username.")
  password : Secret (validate(password.length() >= 8, "Use at least 8 characters."))
  role     : Role (not null, default = clerk)
}

derive CRUD Employee
