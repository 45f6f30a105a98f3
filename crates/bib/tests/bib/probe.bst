% Shows what each built-in function on strings and names makes of the field `text`.
ENTRY { text } {} {}
INTEGERS { n }

FUNCTION {show} { "[" swap$ * "]" * write$ newline$ }
FUNCTION {show.number} { int.to.str$ show }
FUNCTION {show.name} { text swap$ n swap$ format.name$ show }

FUNCTION {show.names}
{ text num.names$ duplicate$ show.number 'n :=
  { n }
  { "{ff}|{vv}|{ll}|{jj}" show.name
    "{f.~}{vv~}{ll}{, jj}" show.name
    "{vv{ } }{l{}}{ F{.-}~~}{{x}j{}{y}~}{ff~}" show.name
    n #1 - 'n :=
  }
  while$
}

FUNCTION {misc}
{ cite$ show
  text show
  text "t" change.case$ show
  text "l" change.case$ show
  text "U" change.case$ show
  text purify$ show
  text add.period$ show
  text #3 text.prefix$ show
  text #-2 #5 substring$ show
  text #4 #3 substring$ show
  text text.length$ show.number
  text width$ show.number
  show.names
}

READ
ITERATE {call.type$}
