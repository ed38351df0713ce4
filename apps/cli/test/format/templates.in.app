module shelves
expandtemplate lister to Kind {
      page listKind( ){ "Kind" }
}
expand Book Film to lister
expand Song to elsewhere
page book-list( b : Book ){
<div class = "a"  data-id = b.id >
<b>"bold"</b><br>
      for( x in b.copies ){ output( x ) }separated-by{ ", " }
</div>
div[ class="x",aria-label:="y" ]{ span{
"hugged"
}}
form{ input( b.title )
submit action{ b.save( ) ;return root( ); }[ class="go" ]{ "Save" } }
  <script>
     if (a<b) {  go( "~b.title" ) }
  </script>
}
