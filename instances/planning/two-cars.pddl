; Two cars must cross, one at a time: a cost of 13.
(define (problem two-cars)
  (:domain ferry)
  (:objects red blue - car dover calais - port)
  (:init (moored dover) (at red dover) (at blue dover) (empty) (= (total-cost) 0))
  (:goal (and (at red calais) (at blue calais)))
  (:metric minimize (total-cost)))
