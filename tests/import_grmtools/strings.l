%x TEXT COMMENT
%%
/\* <+COMMENT>;
<COMMENT>/\* <+COMMENT>;
<COMMENT>\*/ <-COMMENT>;
<COMMENT>. ;
" <TEXT>"OPEN"
<TEXT>(\\\\|\\"|[^"])+ "CHARS"
<TEXT>" <INITIAL>"CLOSE"
a|ab "A"
b "B"
, ","
[ ] ;
