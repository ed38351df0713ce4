application bookmarks

entity Bookmark {
  title   : String (name, not empty)
  address : URL (not empty)
}

derive CRUD Bookmark

page root { init { goto manageBookmark(); } }
