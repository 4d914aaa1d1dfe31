// A null test that some path reaches from a dereference, with no assignment.
@found disable is_null, isnt_null1, isnt_zero, is_zero, neg_if, neg_if_exp, ptr_to_array exists@
identifier x, member;
expression e;
position p;
@@
x->member
... when != x = e
    when any
!x@p

@script:python@
p << found.p;
@@
print(f"{p[0].file}:{p[0].line}")
