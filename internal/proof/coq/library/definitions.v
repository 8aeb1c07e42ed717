From Coq Require Import Reals ZArith Lia Lra Classical.
Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
Local Open Scope R_scope.

(** * Definitions

    The theorems are stated with these, and with Coq's own real numbers.
    IZR n is the integer n as a real, and powerRZ x n is x to the integer power n. *)

Fixpoint fold (op : R -> R -> R) (start : R) (f : Z -> R) (lo : Z) (count : nat) : R :=
  match count with O => start | S n => op (fold op start f lo n) (f (lo + Z.of_nat n)%Z) end.

(** f lo + ... + f hi, which is 0 if hi is below lo; and the product likewise. *)
Definition sum (lo hi : Z) (f : Z -> R) : R := fold Rplus 0 f lo (Z.to_nat (hi - lo + 1)).
Definition product (lo hi : Z) (f : Z -> R) : R := fold Rmult 1 f lo (Z.to_nat (hi - lo + 1)).

(** Coq takes 1 / 0 as 0. So 1 / factorial n is 0 for a negative n, as 1 / Gamma is at a pole. *)
Definition factorial (n : Z) : R := if (n <? 0)%Z then 0 else product 1 n IZR.
Definition binomial (x : R) (k : Z) : R := product 1 k (fun j => x - IZR j + 1) / factorial k.

(** Riemann's integral, and limits at a point or at p_infty, as Coquelicot defines them. *)
Definition integral (a b : R) (f : R -> R) : R := RInt f a b.
Definition limit (a : Rbar) (f : R -> R) : R := real (Lim f a).
Definition converges (a : Rbar) (f : R -> R) : Prop := is_lim f a (limit a f).

Definition series (lo : Z) (f : Z -> R) : R := real (Lim_seq (fun n => sum lo (Z.of_nat n) f)).
Definition series_converges (lo : Z) (f : Z -> R) : Prop := is_lim_seq (fun n => sum lo (Z.of_nat n) f) (series lo f).

Definition improper_integral (a : R) (f : R -> R) : R := limit p_infty (fun b => integral a b f).
Definition integral_converges (a : R) (f : R -> R) : Prop := converges p_infty (fun b => integral a b f).

Definition laplace (s : R) (f : R -> R) : R := improper_integral 0 (fun t => exp (- s * t) * f t).
Definition laplace_converges (s : R) (f : R -> R) : Prop := integral_converges 0 (fun t => exp (- s * t) * f t).

(** f is continuous, and has the transform F for all large s.
    By Lerch's theorem, two such functions agree on t >= 0. *)
Definition is_inverse_laplace (f F : R -> R) : Prop :=
  (forall t, continuous f t) /\ exists a, forall s, a < s -> laplace_converges s f /\ laplace s f = F s.
