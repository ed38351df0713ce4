application shop

imports catalogue
imports customers
imports orders
imports staff
imports search
imports recommendations
imports home
imports account
imports access
imports connections
imports tests
