application   library   
section books and loans   


entity Book:Item{
	title  :String( id,name )
	authors:{ Author }
	shelf  ->Shelf(inverse=books)   // where it stands
	copies :List< Copy >            // all of them,
	                                // lent or not

	/**
	 * Counts from zero.
	 */
	function late( days:Int ):Int
	{

		var n:=0;var limit : Int:=days-1;
		for(c in copies where !c.back&&c.days>limit){ n:=n+ -c.fine;
		}
		if(n>3){
		return 3;
		}
		else
		{
		  log( "late: ~( n+1 )  of  ~copies.length" );
		}
		return [ c|c in copies ].length+
		[1,2][ 0 ]; }
}
function empty(){

}
function wide(first : Int,
              second : Int) { note(first,
second); }
function pick(n : Int) : String { return
if(n>0)
"some"
else
"none"; }
function all():[Book]{return from Book as b where b.title like 'A  %' and b.id!=~ownId order by b.title;}
access control rules
rule page edit*( * ){ true }
// Anyone.
rule page root()       {true}
rule page book(b:Book) {true}
