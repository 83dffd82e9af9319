%grmtools{yacckind: Original(GenericParseTree)}
%%
List: Item | List "," Item;
Item: "OPEN" Text "CLOSE" | "A" Tail;
Text: | "CHARS";
Tail: | Tail "B";
