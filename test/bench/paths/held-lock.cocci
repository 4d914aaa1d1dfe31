// A lock that some path to the end of the function does not unlock.
@found exists@
expression l;
position p;
@@
\(mutex_lock@p\|spin_lock@p\)(l)
... when != mutex_unlock(l)
    when != spin_unlock(l)
    when strict
    when any

@script:python@
p << found.p;
@@
print(f"{p[0].file}:{p[0].line}")
