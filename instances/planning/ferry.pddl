; A ferry takes one car at a time. A crossing costs 3, and to drive on or off costs 1.
(define (domain ferry)
  (:requirements :typing :action-costs)
  (:types car port)
  (:predicates (moored ?p - port) (at ?c - car ?p - port) (aboard ?c - car) (empty))
  (:functions (total-cost))
  (:action sail
    :parameters (?from ?to - port)
    :precondition (moored ?from)
    :effect (and (not (moored ?from)) (moored ?to) (increase (total-cost) 3)))
  (:action board
    :parameters (?c - car ?p - port)
    :precondition (and (at ?c ?p) (moored ?p) (empty))
    :effect (and (not (at ?c ?p)) (not (empty)) (aboard ?c) (increase (total-cost) 1)))
  (:action land
    :parameters (?c - car ?p - port)
    :precondition (and (aboard ?c) (moored ?p))
    :effect (and (not (aboard ?c)) (empty) (at ?c ?p) (increase (total-cost) 1))))
