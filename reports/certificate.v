(* verify derive generated certificate.v, and its next run replaces it. *)
(* A certificate, written by verify 0.2.0. To check it, run coqc on this file. That needs Coq 8.16 and Coquelicot 3.2,
   which Debian packages as coq and libcoq-coquelicot.

   Read the definitions at the top and the theorems at the end. Coq checks all that lies between,
   and then lists the axioms on which the theorems rest.

   Made from the built-in problem, SHA-256 6dc5877412cb8fb1d398159cf35b7676d7f4ebc650fbc9289b29c957fba33f91. *)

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

Module Proofs.

(** * The library, which is the same in every certificate *)

(** ** Algebra *)

(** A rule says what replaces a term. *)
Definition rule (a b : R) := a = b.

Lemma by_rule a b c : rule a b -> b = c -> a = c.
Proof. now intros ->. Qed.
Lemma plus_eq a b a' b' : a = a' -> b = b' -> a + b = a' + b'.
Proof. now intros -> ->. Qed.
Lemma minus_eq a b a' b' : a = a' -> b = b' -> a - b = a' - b'.
Proof. now intros -> ->. Qed.
Lemma mult_eq a b a' b' : a = a' -> b = b' -> a * b = a' * b'.
Proof. now intros -> ->. Qed.
Lemma opp_eq a a' : a = a' -> - a = - a'.
Proof. now intros ->. Qed.
Lemma pow_eq a n a' : a = a' -> a ^ n = a' ^ n.
Proof. now intros ->. Qed.
Lemma both_sides (a b a' b' : R) : a = a' -> b = b' -> a' = b' -> a = b.
Proof. now intros -> ->. Qed.
Lemma nonzero_eq a b : a <> 0 -> a = b -> b <> 0.
Proof. now intros H <-. Qed.

(** Solves a = ?b. It applies the rules among the hypotheses until none is left, under the operations
    of a field and nowhere else. On the way, IZR and reciprocals move inwards. *)
Ltac apply_rules :=
  let via H := refine (eq_trans H _); apply_rules in
  lazymatch goal with
  | |- ?a + ?b = _ => refine (plus_eq a b _ _ _ _); apply_rules
  | |- ?a - ?b = _ => refine (minus_eq a b _ _ _ _); apply_rules
  | |- ?a * ?b = _ => refine (mult_eq a b _ _ _ _); apply_rules
  | |- ?a / ?b = _ => refine (mult_eq a (/ b) _ _ _ _); apply_rules
  | |- - ?a = _ => refine (opp_eq a _ _); apply_rules
  | |- ?a ^ ?n = _ => refine (pow_eq a n _ _); apply_rules
  | |- IZR (?a + ?b) = _ => via (plus_IZR a b)
  | |- IZR (?a - ?b) = _ => via (minus_IZR a b)
  | |- IZR (?a * ?b) = _ => via (mult_IZR a b)
  | |- IZR (- ?a) = _ => via (opp_IZR a)
  | |- / (?a * ?b) = _ => via (Rinv_mult a b)
  | |- / (?a / ?b) = _ => via (Rinv_div a b)
  | |- / - ?a = _ => via (Rinv_opp a)
  | |- / ?a ^ ?n = _ => via (eq_sym (pow_inv a n))
  | |- / / ?a = _ => via (Rinv_inv a)
  | |- ?a = _ =>
      match goal with
      | H : rule ?left ?right |- _ => constr_eq a left; refine (by_rule a right _ H _); apply_rules
      | _ => exact (eq_refl a)
      end
  end.

Ltac use H :=
  lazymatch type of H with
  | ?a = ?b => pose proof (H : rule a b)
  | _ => pose proof H
  end.

(** Proves an identity of fields, after the rules. Each divisor must be known not to be 0. *)
Ltac algebra :=
  eapply both_sides; [apply_rules | apply_rules | ];
  field; repeat split; match goal with H : ?a <> 0 |- _ => refine (nonzero_eq a _ H _); ring end.

(** An identity that rests on a relation, such as sin^2 + cos^2 - 1 = 0. *)
Lemma modulo q e a b : e = 0 -> a = b + q * e -> a = b.
Proof. intros -> ->; ring. Qed.

Lemma inv_zero a : a = 0 -> / a = 0.
Proof. intros ->; exact Rinv_0. Qed.

Lemma if_true (A : Prop) (test : {A} + {~ A}) (a b : R) : A -> (if test then a else b) = a.
Proof. now destruct test. Qed.
Lemma if_false (A : Prop) (test : {A} + {~ A}) (a b : R) : ~ A -> (if test then a else b) = b.
Proof. now destruct test. Qed.

(** ** Signs *)

Ltac push_IZR :=
  repeat match goal with
  | |- context [IZR (?a + ?b)] => rewrite (plus_IZR a b)
  | |- context [IZR (?a - ?b)] => rewrite (minus_IZR a b)
  | |- context [IZR (?a * ?b)] => rewrite (mult_IZR a b)
  | |- context [IZR (- ?a)] => rewrite (opp_IZR a)
  end.

(** Linear arithmetic in the reals, with what is known of the integers. *)
Ltac linear :=
  repeat match goal with
  | H : (_ < _)%Z |- _ => apply Zlt_le_succ in H; unfold Z.succ in H
  | H : (_ <= _)%Z |- _ => apply IZR_le in H
  end;
  repeat match goal with
  | H : context [IZR ?n] |- _ =>
      lazymatch n with (_ + _)%Z => idtac | (_ - _)%Z => idtac | (_ * _)%Z => idtac | (- _)%Z => idtac end; revert H
  end;
  push_IZR; intros; lra.

(** A relation between two reals is one between their difference and 0. *)
Lemma lt_by e a b : b - a = e -> 0 < e -> a < b.
Proof. lra. Qed.
Lemma le_by e a b : b - a = e -> 0 <= e -> a <= b.
Proof. lra. Qed.
Lemma neq_by e a b : b - a = e -> e <> 0 -> a <> b.
Proof. lra. Qed.

Lemma factor_nonzero a b e q : a <> b -> b - a = e * q -> e <> 0.
Proof. intros H E ->; lra. Qed.
Lemma even_power a n : 0 <= a ^ (2 * n).
Proof. rewrite pow_mult; apply pow_le; nra. Qed.
Lemma opposite_nonzero a b : 0 < b -> a = - b -> a <> 0.
Proof. lra. Qed.

(** ** Sums and products *)

Lemma fold_last op start f lo hi : (lo <= hi)%Z ->
  fold op start f lo (Z.to_nat (hi - lo + 1)) = op (fold op start f lo (Z.to_nat (hi - 1 - lo + 1))) (f hi).
Proof.
  intro. replace (Z.to_nat (hi - lo + 1)) with (S (Z.to_nat (hi - 1 - lo + 1))) by lia.
  simpl. do 2 f_equal. lia.
Qed.

Lemma sum_empty lo hi f : (hi < lo)%Z -> sum lo hi f = 0.
Proof. intro. unfold sum. now replace (Z.to_nat _) with O by lia. Qed.
Lemma product_empty lo hi f : (hi < lo)%Z -> product lo hi f = 1.
Proof. intro. unfold product. now replace (Z.to_nat _) with O by lia. Qed.

Lemma sum_last lo hi before f : (hi = before + 1)%Z -> (lo <= hi)%Z -> sum lo hi f = sum lo before f + f hi.
Proof. intros. replace before with (hi - 1)%Z by lia. now apply fold_last. Qed.
Lemma product_last lo hi before f : (hi = before + 1)%Z -> (lo <= hi)%Z -> product lo hi f = product lo before f * f hi.
Proof. intros. replace before with (hi - 1)%Z by lia. now apply fold_last. Qed.
Lemma sum_next lo hi next f : (next = hi + 1)%Z -> (lo <= next)%Z -> sum lo hi f = sum lo next f - f next.
Proof. intros. rewrite (sum_last lo next hi) by easy. ring. Qed.

Lemma from (lo : Z) (Q : Z -> Prop) :
  (forall n, (lo <= n)%Z -> (forall m, (lo <= m < n)%Z -> Q m) -> Q n) -> forall n, (lo <= n)%Z -> Q n.
Proof. intro H. apply Zlt_lower_bound_ind. auto. Qed.

Lemma sum_telescopes (F : Z -> R) lo hi f : (lo <= hi)%Z -> F lo = f lo ->
  (forall k, (lo < k)%Z -> (k <= hi)%Z -> F k = F (k - 1)%Z + f k) -> sum lo hi f = F hi.
Proof.
  intros H first step. generalize (Z.le_refl hi). pattern hi at 1 3 4. apply (from lo); [|easy].
  intros n Hn IH Hhi. rewrite (sum_last lo n (n - 1)) by lia. destruct (Z.eq_dec n lo) as [->|].
  - rewrite sum_empty by lia. lra.
  - rewrite IH, (step n) by lia. easy.
Qed.

Lemma product_telescopes (F : Z -> R) lo hi f : (lo <= hi)%Z -> F lo = f lo ->
  (forall k, (lo < k)%Z -> (k <= hi)%Z -> F k = F (k - 1)%Z * f k) -> product lo hi f = F hi.
Proof.
  intros H first step. generalize (Z.le_refl hi). pattern hi at 1 3 4. apply (from lo); [|easy].
  intros n Hn IH Hhi. rewrite (product_last lo n (n - 1)) by lia. destruct (Z.eq_dec n lo) as [->|].
  - rewrite product_empty by lia. lra.
  - rewrite IH, (step n) by lia. easy.
Qed.

(** Two sides are equal if their difference is 0 at first, and obeys a linear recurrence. *)
Lemma first_order (D c : Z -> R) lo n : (lo <= n)%Z -> D lo = 0 ->
  (forall k, (lo < k)%Z -> (k <= n)%Z -> D k = c k * D (k - 1)%Z) -> D n = 0.
Proof.
  intros H first step. generalize (Z.le_refl n). pattern n at 1 3. apply (from lo); [|easy].
  intros k Hk IH Hn. destruct (Z.eq_dec k lo) as [->|]; [easy|]. rewrite step, IH by lia. ring.
Qed.

Lemma second_order (D c d : Z -> R) lo n : (lo <= n)%Z -> D lo = 0 -> D (lo + 1)%Z = 0 ->
  (forall k, (lo + 1 < k)%Z -> (k <= n)%Z -> D k = c k * D (k - 1)%Z + d k * D (k - 2)%Z) -> D n = 0.
Proof.
  intros H first second step. generalize (Z.le_refl n). pattern n at 1 3. apply (from lo); [|easy].
  intros k Hk IH Hn. destruct (Z.eq_dec k lo) as [->|]; [easy|]. destruct (Z.eq_dec k (lo + 1)) as [->|]; [easy|].
  rewrite step, (IH (k - 1)%Z), (IH (k - 2)%Z) by lia. ring.
Qed.

(** ** Factorials *)

Lemma factorial_negative n : (n < 0)%Z -> factorial n = 0.
Proof. unfold factorial. now destruct (Z.ltb_spec n 0); [|lia]. Qed.

Lemma factorial_last n m : (n = m + 1)%Z -> (0 <= m)%Z -> factorial n = IZR n * factorial m.
Proof.
  intros. unfold factorial. destruct (Z.ltb_spec n 0), (Z.ltb_spec m 0); try lia.
  rewrite (product_last 1 n m) by lia. ring.
Qed.

Lemma factorial_positive n : (0 <= n)%Z -> 0 < factorial n.
Proof.
  revert n. apply from. intros n H IH. destruct (Z.eq_dec n 0) as [->|]; [exact Rlt_0_1|].
  rewrite (factorial_last n (n - 1)) by lia. apply Rmult_lt_0_compat; [apply IZR_lt | apply IH]; lia.
Qed.

Lemma factorial_next n m : (m = n + 1)%Z -> (0 <= n)%Z -> factorial n = factorial m / IZR m.
Proof. intros. rewrite (factorial_last m n) by lia. field. apply not_0_IZR; lia. Qed.

(** This one holds for negative integers too. *)
Lemma inv_factorial_next n m : (m = n + 1)%Z -> / factorial n = IZR m / factorial m.
Proof.
  intro. destruct (Z_le_gt_dec 0 n).
  - now rewrite (factorial_next n m), Rinv_div.
  - rewrite (factorial_negative n), Rinv_0 by lia. destruct (Z.eq_dec m 0) as [->|]; [lra|].
    unfold Rdiv. rewrite factorial_negative, Rinv_0 by lia. ring.
Qed.

Fixpoint Zfact (n : nat) : Z := match n with O => 1 | S m => Z.of_nat n * Zfact m end%Z.

Lemma factorial_value (m : nat) n value : n = Z.of_nat m -> Zfact m = value -> factorial n = IZR value.
Proof.
  intros -> <-. induction m; [easy|].
  rewrite (factorial_last _ (Z.of_nat m)), IHm, <- mult_IZR by lia. easy.
Qed.

Lemma binomial_factorials n x k : x = IZR n -> (0 <= n)%Z ->
  binomial x k = factorial n / (factorial k * factorial (n - k)).
Proof.
  intros -> Hn. unfold binomial, Rdiv. rewrite Rinv_mult. destruct (Z_le_gt_dec 0 k) as [Hk|].
  2: { rewrite (factorial_negative k), Rinv_0 by lia. ring. }
  replace (product _ _ _) with (factorial n * / factorial (n - k)); [ring|].
  revert k Hk. apply from. intros k Hk IH. destruct (Z.eq_dec k 0) as [->|].
  - rewrite product_empty, Z.sub_0_r by lia. apply Rinv_r, Rgt_not_eq, factorial_positive, Hn.
  - rewrite (product_last 1 k (k - 1)), <- IH, (inv_factorial_next (n - k) (n - (k - 1))) by lia.
    push_IZR. unfold Rdiv. ring.
Qed.

(** ** Powers *)

Lemma power_nat (m : nat) a n : n = Z.of_nat m -> powerRZ a n = a ^ m.
Proof. intros ->. now rewrite pow_powerRZ. Qed.
Lemma power_opp a n m : (n = - m)%Z -> powerRZ a n = / powerRZ a m.
Proof. intros ->. apply powerRZ_neg'. Qed.
Lemma power_plus a n i j : (n = i + j)%Z -> a <> 0 -> powerRZ a n = powerRZ a i * powerRZ a j.
Proof. intros ->. apply powerRZ_add. Qed.
Lemma power_plus_nat a n i j : (n = i + j)%Z -> (0 <= i)%Z -> (0 <= j)%Z -> powerRZ a n = powerRZ a i * powerRZ a j.
Proof.
  intros. rewrite (power_nat (Z.to_nat i + Z.to_nat j) a n), (power_nat (Z.to_nat i) a i), (power_nat (Z.to_nat j) a j) by lia.
  apply pow_add.
Qed.
Lemma power_of_zero n : (n <> 0)%Z -> powerRZ 0 n = 0.
Proof. destruct n; [easy| |]; intro; simpl; rewrite pow_i by lia; [easy | exact Rinv_0]. Qed.
Lemma power_of_quotient a b n : powerRZ (a / b) n = powerRZ a n / powerRZ b n.
Proof. unfold Rdiv. now rewrite powerRZ_mult, powerRZ_inv'. Qed.
Lemma power_of_opp a n : powerRZ (- a) n = powerRZ (-1) n * powerRZ a n.
Proof. rewrite <- powerRZ_mult. f_equal. ring. Qed.
Lemma power_of_pow a m n : powerRZ (a ^ m) n = powerRZ a n ^ m.
Proof. induction m; simpl; [apply powerRZ_R1 | now rewrite powerRZ_mult, IHm]. Qed.
Lemma power_of_exp a n : powerRZ (exp a) n = exp (IZR n * a).
Proof. rewrite powerRZ_Rpower by apply exp_pos. unfold Rpower. now rewrite ln_exp. Qed.
Lemma power_of_power a m n : powerRZ (powerRZ a m) n = powerRZ a (m * n).
Proof.
  assert (natural : forall i, powerRZ (a ^ i) n = powerRZ a (Z.of_nat i * n)).
  { intro i. rewrite power_of_pow. induction i; [easy|]. simpl pow. rewrite IHi. symmetry.
    destruct (Z_le_gt_dec 0 n); [apply power_plus_nat; nia|].
    rewrite (power_opp a _ (- n + Z.of_nat i * - n)), (power_opp a n (- n)), (power_opp a (Z.of_nat i * n) (Z.of_nat i * - n)) by lia.
    rewrite <- Rinv_mult. f_equal. apply power_plus_nat; nia. }
  destruct (Z_le_gt_dec 0 m).
  - now rewrite (power_nat (Z.to_nat m) a m), natural, Z2Nat.id by lia.
  - rewrite (power_opp a m (- m)), powerRZ_inv', (power_nat (Z.to_nat (- m)) a (- m)), natural, Z2Nat.id by lia.
    symmetry. apply power_opp. lia.
Qed.
Lemma power_nonnegative a n : 0 <= a -> 0 <= powerRZ a n.
Proof.
  intros [H | <-]; [now apply powerRZ_le|].
  destruct (Z.eq_dec n 0) as [->|]; [simpl | rewrite power_of_zero by easy]; lra.
Qed.
Lemma sign_squared n : powerRZ (-1) n ^ 2 - 1 = 0.
Proof. rewrite <- power_of_pow. replace ((-1) ^ 2) with 1 by ring. rewrite powerRZ_R1. ring. Qed.

(** ** Elementary functions *)

Lemma exp_zero a : a = 0 -> exp a = 1.
Proof. intros ->. exact exp_0. Qed.
Lemma exp_split (n : nat) a unit rest : a = IZR (Z.of_nat n) * unit + rest -> exp a = exp unit ^ n * exp rest.
Proof. intros ->. now rewrite exp_plus, <- power_of_exp, pow_powerRZ. Qed.
Lemma exp_opp a b : a = - b -> exp a = / exp b.
Proof. intros ->. apply exp_Ropp. Qed.

Lemma exp_above_1 a : 0 < a -> 0 < exp a - 1.
Proof. generalize (exp_ineq1 a). lra. Qed.
Lemma exp_apart_from_1 a : a <> 0 -> exp a - 1 <> 0.
Proof. intro H. contradict H. apply exp_inv. rewrite exp_0. lra. Qed.

Lemma ln_split a b c : a = b * c -> 0 < b -> 0 < c -> ln a = ln b + ln c.
Proof. intros ->. apply ln_mult. Qed.
Lemma ln_inverse a b : a = / b -> 0 < b -> ln a = - ln b.
Proof. intros ->. apply ln_Rinv. Qed.
Lemma sqrt_split a b c : a = b ^ 2 * c -> sqrt a = Rabs b * sqrt c.
Proof. intros ->. now rewrite sqrt_mult_alt, <- Rsqr_pow2, sqrt_Rsqr_abs by apply pow2_ge_0. Qed.

Lemma sin_split a b c : a = b + c -> sin a = sin b * cos c + cos b * sin c.
Proof. intros ->. apply sin_plus. Qed.
Lemma cos_split a b c : a = b + c -> cos a = cos b * cos c - sin b * sin c.
Proof. intros ->. apply cos_plus. Qed.
Lemma sin_opp a b : a = - b -> sin a = - sin b.
Proof. intros ->. apply sin_neg. Qed.
Lemma cos_opp a b : a = - b -> cos a = cos b.
Proof. intros ->. apply cos_neg. Qed.
Lemma pythagoras a : sin a ^ 2 - (1 - cos a ^ 2) = 0.
Proof. generalize (sin2_cos2 a). unfold Rsqr. lra. Qed.
Lemma sqrt_squared a : 0 <= a -> sqrt a ^ 2 - a = 0.
Proof. intro H. generalize (sqrt_sqrt a H). lra. Qed.

(** ** Derivatives and integrals *)

(** At x, F has the derivative f, which is continuous there. *)
Definition C1 (F f : R -> R) (x : R) := is_derive F x (f x) /\ continuous f x.

Lemma C1_continuous {F f x} : C1 F f x -> continuous F x.
Proof. intros [H _]. apply (ex_derive_continuous F). now exists (f x). Qed.

Lemma C1_const c x : C1 (fun _ => c) (fun _ => 0) x.
Proof. split; [now auto_derive | apply continuous_const]. Qed.
Lemma C1_id x : C1 (fun y => y) (fun _ => 1) x.
Proof. split; [now auto_derive | apply continuous_const]. Qed.
Lemma C1_plus {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y + G y) (fun y => f y + g y) x.
Proof. intros [] []. split; [now apply (is_derive_plus F G) | now apply (continuous_plus f g)]. Qed.
Lemma C1_opp {F f x} : C1 F f x -> C1 (fun y => - F y) (fun y => - f y) x.
Proof. intros []. split; [now apply (is_derive_opp F) | now apply (continuous_opp f)]. Qed.
Lemma C1_minus {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y - G y) (fun y => f y - g y) x.
Proof. intros HF HG. exact (C1_plus HF (C1_opp HG)). Qed.
Lemma C1_mult {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y * G y) (fun y => f y * G y + F y * g y) x.
Proof.
  intros HF HG. pose proof (C1_continuous HF). pose proof (C1_continuous HG). destruct HF, HG. split.
  - apply (is_derive_mult F G); [easy | easy | exact Rmult_comm].
  - apply (continuous_plus (fun y => f y * G y) (fun y => F y * g y)); [now apply (continuous_mult f G) | now apply (continuous_mult F g)].
Qed.

Lemma C1_ext {F f x} G g : C1 F f x -> (forall y, F y = G y) -> (forall y, f y = g y) -> C1 G g x.
Proof. intros [] EF Ef. split; [rewrite <- Ef; now apply (is_derive_ext F) | now apply (continuous_ext f)]. Qed.

Lemma C1_scale {F f x} c : C1 F f x -> C1 (fun y => c * F y) (fun y => c * f y) x.
Proof. intro H. apply (C1_ext _ _ (C1_mult (C1_const c x) H)); intro; ring. Qed.
Lemma C1_times {F f x} c : C1 F f x -> C1 (fun y => F y * c) (fun y => f y * c) x.
Proof. intro H. apply (C1_ext _ _ (C1_scale c H)); intro; ring. Qed.

(** The chain rule. *)
Lemma C1_comp {G g F f x} : C1 F f x -> C1 G g (F x) -> C1 (fun y => G (F y)) (fun y => f y * g (F y)) x.
Proof.
  intros HF []. pose proof (C1_continuous HF). destruct HF. split; [now apply (is_derive_comp G F)|].
  apply (continuous_mult f (fun y => g (F y))); [easy | now apply (continuous_comp F g)].
Qed.

Ltac C1_auto := split; [auto_derive | refine (ex_derive_continuous (V := R_NormedModule) _ _ _); auto_derive].

Lemma C1_inv x : x <> 0 -> C1 Rinv (fun y => - / y ^ 2) x.
Proof. intro. change Rinv with (fun y => / y) at 1. C1_auto; [easy | now field | simpl; nra]. Qed.
Lemma C1_pow n x : C1 (fun y => y ^ S n) (fun y => IZR (Z.of_nat (S n)) * y ^ n) x.
Proof.
  rewrite <- INR_IZR_INZ. split; [|refine (ex_derive_continuous (V := R_NormedModule) _ _ _); now auto_derive].
  apply is_derive_Reals, derivable_pt_lim_pow.
Qed.
Lemma C1_exp x : C1 exp exp x.
Proof. split; [apply is_derive_exp | apply continuous_exp]. Qed.
Lemma C1_sin x : C1 sin cos x.
Proof. split; [apply is_derive_sin | apply continuous_cos]. Qed.
Lemma C1_cos x : C1 cos (fun y => - sin y) x.
Proof. split; [apply is_derive_cos | apply (continuous_opp sin), continuous_sin]. Qed.
Lemma C1_atan x : C1 atan (fun y => / (1 + y ^ 2)) x.
Proof. change atan with (fun y => atan y). C1_auto; [easy | field | ]; nra. Qed.
Lemma C1_ln x : 0 < x -> C1 ln Rinv x.
Proof. intro. split; [now apply is_derive_ln | apply continuous_Rinv; lra]. Qed.
Lemma C1_sqrt x : 0 < x -> C1 sqrt (fun y => / (2 * sqrt y)) x.
Proof. intro H. pose proof (sqrt_lt_R0 x H). change sqrt with (fun y => sqrt y) at 1. C1_auto; [easy | field | repeat split]; lra. Qed.

(** The derivative of y^n is written so that it has a value at y = 0 for each n >= 0. *)
Lemma C1_power n x : (0 <= n)%Z ->
  C1 (fun y => powerRZ y n) (fun y => if Z_le_dec n 0 then 0 else IZR n * powerRZ y (n - 1)) x.
Proof.
  intro. destruct (Z_le_dec n 0); [replace n with 0%Z by lia; apply (C1_const 1)|].
  apply (C1_ext _ _ (C1_pow (Z.to_nat (n - 1)) x)); intro.
  - symmetry; apply power_nat; lia.
  - rewrite (power_nat (Z.to_nat (n - 1)) _ (n - 1)) by lia. do 2 f_equal. lia.
Qed.

Lemma C1_power_nonzero n x : x <> 0 -> C1 (fun y => powerRZ y n) (fun y => IZR n * powerRZ y (n - 1)) x.
Proof.
  intro Hx. destruct (Z_le_gt_dec 0 n) as [H|].
  - apply (C1_ext _ _ (C1_power n x H)); [easy|]. intro. destruct (Z_le_dec n 0); [replace n with 0%Z by lia; ring | easy].
  - apply (C1_ext _ _ (C1_comp (C1_inv x Hx) (C1_power (- n) _ ltac:(lia)))); intro y.
    + rewrite powerRZ_inv'. symmetry. apply power_opp. lia.
    + destruct (Z_le_dec (- n) 0); [lia|].
      rewrite powerRZ_inv', (power_opp y (n - 1) (- n - 1 + 2)), (power_plus_nat y (- n - 1 + 2) (- n - 1) 2) by lia.
      rewrite (power_nat 2 y 2), Rinv_mult, opp_IZR by easy. ring.
Qed.

Lemma C1_sum (F f : Z -> R -> R) lo hi x : (forall k, (lo <= k)%Z -> (k <= hi)%Z -> C1 (F k) (f k) x) ->
  C1 (fun y => sum lo hi (fun k => F k y)) (fun y => sum lo hi (fun k => f k y)) x.
Proof.
  intro H. unfold sum. generalize (Nat.le_refl (Z.to_nat (hi - lo + 1))). generalize (Z.to_nat (hi - lo + 1)) at 1 3 4.
  induction n; intro; simpl; [apply C1_const|]. apply C1_plus; [apply IHn | apply H]; lia.
Qed.

Lemma C1_if (A : Prop) (test : {A} + {~ A}) (F f G g : R -> R) x : (A -> C1 F f x) -> (~ A -> C1 G g x) ->
  C1 (fun y => if test then F y else G y) (fun y => if test then f y else g y) x.
Proof. destruct test; auto. Qed.

Lemma derivative_by F f G x : (forall y, G y = F y) -> C1 F f x -> Derive G x = f x.
Proof. intros E []. rewrite (Derive_ext G F x E). now apply is_derive_unique. Qed.

(** The fundamental theorem of calculus, on an interval D. *)
Lemma fundamental (D : R -> Prop) F f g a b : (forall x, Rmin a b <= x <= Rmax a b -> D x) ->
  (forall x, D x -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof.
  intros HD H. unfold integral. rewrite (RInt_ext g f) by (intros; apply H, HD; lra).
  apply is_RInt_unique, (is_RInt_derive F f); intros; now apply H, HD.
Qed.

Lemma integral_point a b f : a = b -> integral a b f = 0.
Proof. intros ->. exact (RInt_point b f). Qed.
Lemma integral_anywhere F f g a b : (forall x, C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intro. now apply (fundamental (fun _ => True) F f). Qed.
Lemma integral_upwards F f g a b : a <= b ->
  (forall x, a <= x -> x <= b -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intros L H. apply (fundamental (fun x => a <= x <= b) F f); [now rewrite Rmin_left, Rmax_right | now intros; apply H]. Qed.
Lemma integral_downwards F f g a b : b <= a ->
  (forall x, b <= x -> x <= a -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intros L H. apply (fundamental (fun x => b <= x <= a) F f); [now rewrite Rmin_right, Rmax_left | now intros; apply H]. Qed.

(** ** Limits *)

Lemma limit_is a f (l : R) : is_lim f a l -> converges a f /\ limit a f = l.
Proof. intro H. unfold converges, limit. now rewrite (is_lim_unique f a l H). Qed.

Lemma limit_at_point {F f a} : C1 F f a -> converges a F /\ limit a F = F a.
Proof. intro H. apply limit_is, is_lim_continuity, continuity_pt_filterlim, (C1_continuous H). Qed.

(** A function whose j-th derivative at 0 is not 0 does not vanish on t > 0. *)
Definition vanishes (F : R -> R) := forall t, 0 < t -> F t = 0.

Lemma by_derivative F f : (forall t, C1 F f t) -> ~ vanishes f -> ~ vanishes F.
Proof.
  intros H V. contradict V. intros t Ht. rewrite <- (is_derive_unique F t (f t)) by apply H.
  rewrite (Derive_ext_loc F (fun _ => 0)); [apply Derive_const|].
  apply (locally_open (fun y => 0 < y)); [apply open_gt | exact V | exact Ht].
Qed.

Lemma by_value_at_0 {F f} : C1 F f 0 -> F 0 <> 0 -> ~ vanishes F.
Proof.
  intros H V. contradict V. apply (filterlim_locally_unique (F := at_right 0) F).
  - apply (filterlim_filter_le_1 F (filter_le_within _)), (C1_continuous H).
  - apply (filterlim_ext_loc (fun _ => 0)); [|apply filterlim_const].
    exists (mkposreal 1 Rlt_0_1). intros y _ Hy. symmetry. now apply V.
Qed.

Lemma differ_somewhere (A B D : R -> R) : (forall t, 0 < t -> A t - B t = D t) -> ~ vanishes D -> exists t, 0 < t /\ A t <> B t.
Proof.
  intros E V. apply NNPP. contradict V. intros t Ht. rewrite <- E by easy.
  apply Rminus_diag_eq, NNPP. contradict V. now exists t.
Qed.

(** ** Limits at infinity *)

(** f grows more slowly than any exponential. *)
Definition slow (f : R -> R) := forall e, 0 < e -> exists M, forall t, 0 <= t -> Rabs (f t) <= M * exp (e * t).

Lemma slow_bounded f M : (forall t, Rabs (f t) <= M) -> slow f.
Proof.
  intros H e He. exists M. intros t Ht. specialize (H t).
  pose proof (Rabs_pos (f t)). pose proof (exp_ineq1_le (e * t)). assert (0 <= e * t) by nra. nra.
Qed.
Lemma slow_const c : slow (fun _ => c).
Proof. apply (slow_bounded _ (Rabs c)). intro; lra. Qed.
Lemma slow_sin f : slow (fun t => sin (f t)).
Proof. apply (slow_bounded _ 1). intro. apply Rabs_le, SIN_bound. Qed.
Lemma slow_cos f : slow (fun t => cos (f t)).
Proof. apply (slow_bounded _ 1). intro. apply Rabs_le, COS_bound. Qed.
Lemma slow_id : slow (fun t => t).
Proof.
  intros e He. exists (/ e). intros t Ht. rewrite Rabs_pos_eq by easy. apply (Rmult_le_reg_l e); [easy|].
  rewrite <- Rmult_assoc, Rinv_r by lra. pose proof (exp_ineq1_le (e * t)). lra.
Qed.
Lemma slow_plus {f g} : slow f -> slow g -> slow (fun t => f t + g t).
Proof.
  intros Hf Hg e He. destruct (Hf e He) as [M HM], (Hg e He) as [N HN]. exists (M + N). intros t Ht.
  generalize (HM t Ht) (HN t Ht) (Rabs_triang (f t) (g t)). lra.
Qed.
Lemma slow_opp {f} : slow f -> slow (fun t => - f t).
Proof. intros H e He. destruct (H e He) as [M HM]. exists M. intros. rewrite Rabs_Ropp. auto. Qed.
Lemma slow_minus {f g} : slow f -> slow g -> slow (fun t => f t - g t).
Proof. intros Hf Hg. exact (slow_plus Hf (slow_opp Hg)). Qed.
Lemma slow_mult {f g} : slow f -> slow g -> slow (fun t => f t * g t).
Proof.
  intros Hf Hg e He. destruct (Hf (e / 2) ltac:(lra)) as [M HM], (Hg (e / 2) ltac:(lra)) as [N HN]. exists (M * N). intros t Ht.
  replace (e * t) with (e / 2 * t + e / 2 * t) by field. rewrite Rabs_mult, exp_plus.
  replace (M * N * _) with (M * exp (e / 2 * t) * (N * exp (e / 2 * t))) by ring.
  apply Rmult_le_compat; auto using Rabs_pos.
Qed.
Lemma slow_pow {f} n : slow f -> slow (fun t => f t ^ n).
Proof. intro H. induction n; [exact (slow_const 1) | exact (slow_mult H IHn)]. Qed.
Lemma slow_power {f} n : slow f -> (0 <= n)%Z -> slow (fun t => powerRZ (f t) n).
Proof. intros H Hn. destruct n; [exact (slow_const 1) | exact (slow_pow _ H) | lia]. Qed.
Lemma slow_sum (f : Z -> R -> R) lo hi : (forall k, (lo <= k)%Z -> (k <= hi)%Z -> slow (f k)) ->
  slow (fun t => sum lo hi (fun k => f k t)).
Proof.
  intro H. unfold sum. generalize (Nat.le_refl (Z.to_nat (hi - lo + 1))). generalize (Z.to_nat (hi - lo + 1)) at 1 3.
  induction n; intro; simpl; [apply slow_const|]. apply slow_plus; [apply IHn | apply H]; lia.
Qed.

Definition tends (f : R -> R) (l : R) := is_lim f p_infty l.

Lemma tends_const l : tends (fun _ => l) l.
Proof. apply is_lim_const. Qed.

(** A slow function times a decaying exponential adds nothing to a limit. *)
Lemma tends_decay {f l p} c : tends f l -> slow p -> c < 0 -> tends (fun t => f t + p t * exp (c * t)) l.
Proof.
  intros Hf Hp Hc. unfold tends. rewrite <- (Rplus_0_r l). apply is_lim_plus'; [easy|].
  destruct (slow_mult Hp slow_id (- c) ltac:(lra)) as [M HM].
  apply is_lim_spec. intros [e He]. exists (Rmax 0 (M / e)). intros t Ht. apply Rmax_Rlt in Ht. destruct Ht as [Ht HMt].
  specialize (HM t ltac:(lra)). apply Rlt_div_l in HMt; [|easy]. simpl. pose proof (exp_pos (c * t)) as Hexp.
  rewrite Rabs_mult, (Rabs_pos_eq t) in HM by lra. rewrite Rminus_0_r, Rabs_mult, (Rabs_pos_eq (exp _)) by lra.
  apply (Rmult_le_compat_r (exp (c * t))) in HM; [|lra].
  rewrite (Rmult_assoc M), <- exp_plus, (exp_zero (- c * t + c * t)) in HM by ring. nra.
Qed.

Lemma tends_pole {f l} c a n : tends f l -> tends (fun t => f t + c * (/ (t + a)) ^ S n) l.
Proof.
  intro Hf. unfold tends. replace l with (l + c * 0 ^ S n) by (simpl; ring). apply is_lim_plus'; [easy|].
  apply (is_lim_comp_continuous (fun t => / (t + a)) (fun y => c * y ^ S n)).
  - apply (is_lim_inv _ _ p_infty); [|easy]. apply (is_lim_plus _ _ _ p_infty a); [apply is_lim_id | apply is_lim_const | easy].
  - exact (C1_continuous (C1_scale c (C1_pow n 0))).
Qed.

Lemma limit_at_infinity {g l} f : tends g l -> (exists a, forall t, a < t -> f t = g t) -> converges p_infty f /\ limit p_infty f = l.
Proof. intros H [a E]. apply limit_is, (is_lim_ext_loc g); [exists a; intros; symmetry; auto | easy]. Qed.

Lemma eventually_above c (Q : R -> Prop) : (exists a, forall s, a < s -> c < s -> Q s) -> exists a, forall s, a < s -> Q s.
Proof. intros [a H]. exists (Rmax a c). intros s Hs. apply Rmax_Rlt in Hs. now apply H. Qed.

(** ** Series *)

Definition approaches (f : Z -> R) (l : R) := is_lim_seq (fun n => f (Z.of_nat n)) l.

Lemma approaches_const l : approaches (fun _ => l) l.
Proof. apply is_lim_seq_const. Qed.
Lemma approaches_plus {f g a b} : approaches f a -> approaches g b -> approaches (fun m => f m + g m) (a + b).
Proof. apply is_lim_seq_plus'. Qed.
Lemma approaches_mult {f g a b} : approaches f a -> approaches g b -> approaches (fun m => f m * g m) (a * b).
Proof. apply is_lim_seq_mult'. Qed.
Lemma approaches_pow {f a} n : approaches f a -> approaches (fun m => f m ^ n) (a ^ n).
Proof. intro H. induction n; [exact (approaches_const 1) | exact (approaches_mult H IHn)]. Qed.

Lemma approaches_pole a : approaches (fun m => / (IZR m + a)) 0.
Proof.
  apply (is_lim_seq_inv _ p_infty); [|easy]. apply (is_lim_seq_plus _ _ p_infty a); [|apply is_lim_seq_const | easy].
  apply (is_lim_seq_ext INR); [apply INR_IZR_INZ | apply is_lim_seq_INR].
Qed.

Lemma approaches_geometric j r : -1 < r -> r < 1 -> approaches (fun m => IZR m ^ j * powerRZ r m) 0.
Proof.
  intros. assert (Rabs r < 1) by (apply Rabs_def1; lra). pose proof (Rabs_pos r). set (q := (Rabs r + 1) / 2).
  assert (L : tends (fun t => 0 + t ^ j * exp (ln q * t)) 0).
  { apply (tends_decay _ (tends_const 0) (slow_pow j slow_id)). rewrite <- ln_1. apply ln_increasing; unfold q; lra. }
  apply is_lim_seq_abs_0, (is_lim_seq_le_le (fun _ => 0) _ (fun n => 0 + INR n ^ j * exp (ln q * INR n))).
  - intro n. split; [apply Rabs_pos|]. rewrite <- INR_IZR_INZ, <- pow_powerRZ, Rabs_mult, <- !RPow_abs, Rabs_pos_eq by apply pos_INR.
    rewrite Rplus_0_l, (Rmult_comm (ln q)). change (exp _) with (Rpower q (INR n)). rewrite Rpower_pow by (unfold q; lra).
    apply Rmult_le_compat_l; [apply pow_le, pos_INR | apply pow_incr; unfold q; lra].
  - apply is_lim_seq_const.
  - apply (is_lim_comp_seq _ INR p_infty 0 L); [now exists O | apply is_lim_seq_INR].
Qed.

Lemma factorial_nat n : factorial (Z.of_nat n) = INR (fact n).
Proof.
  induction n; [easy|]. rewrite (factorial_last _ (Z.of_nat n)), IHn, <- INR_IZR_INZ, <- mult_INR by lia. easy.
Qed.

Lemma approaches_exp z f : (forall k, (0 <= k)%Z -> f k = powerRZ z k / factorial k) -> approaches (fun m => sum 0 m f) (exp z).
Proof.
  intro H. apply (is_lim_seq_ext (sum_n (fun k => scal (pow_n z k) (/ INR (fact k))))); [|apply is_exp_Reals].
  assert (term : forall k, scal (pow_n z k) (/ INR (fact k)) = f (Z.of_nat k)).
  { intro. now rewrite H, factorial_nat, <- pow_powerRZ by lia. }
  induction n.
  - rewrite sum_O, term, (sum_last 0 _ (-1)), sum_empty by easy. symmetry; apply Rplus_0_l.
  - rewrite sum_Sn, term, IHn, (sum_last 0 (Z.of_nat (S n)) (Z.of_nat n)) by lia. easy.
Qed.

Lemma approaches_factorial j z : approaches (fun m => IZR m ^ j * powerRZ z m / factorial m) 0.
Proof.
  assert (H : approaches (fun m => powerRZ (2 * z) m / factorial m) 0).
  { apply (is_lim_seq_ext (fun n => (2 * z) ^ n / INR (fact n))); [intro; now rewrite factorial_nat, pow_powerRZ|].
    apply is_lim_seq_Reals, cv_speed_pow_fact. }
  rewrite <- (Rmult_0_l 0). eapply is_lim_seq_ext; [|exact (approaches_mult (approaches_geometric j (/ 2) ltac:(lra) ltac:(lra)) H)].
  intro n. simpl. replace z with (/ 2 * (2 * z)) at 2 by field. rewrite (powerRZ_mult _ (/ 2)). unfold Rdiv. ring.
Qed.

Lemma series_is {F l} lo f : approaches F l -> (exists a, forall m, (a < m)%Z -> sum lo m f = F m) -> series_converges lo f /\ series lo f = l.
Proof.
  intros H [a E]. assert (L : approaches (fun m => sum lo m f) l).
  { apply (is_lim_seq_ext_loc (fun n => F (Z.of_nat n))); [|easy]. exists (S (Z.to_nat a)). intros. symmetry. apply E. lia. }
  unfold series_converges, series. now rewrite (is_lim_seq_unique _ _ L).
Qed.

Lemma eventually_past c (Q : Z -> Prop) : (exists a, forall m, (a < m)%Z -> (c < m)%Z -> Q m) -> exists a, forall m, (a < m)%Z -> Q m.
Proof. intros [a H]. exists (Z.max a c). intros. apply H; lia. Qed.

(** ** Enclosures of constants *)

(** Taylor's polynomial of exp, nested, from the term in x^k on. The factor at the end stands for the remainder. *)
Fixpoint horner (x last : R) (k : Z) (n : nat) : R :=
  match n with O => last | S m => 1 + x / IZR k * horner x last (Z.succ k) m end.

Lemma horner_sum x last n k : horner x last (Z.of_nat (S k)) n * (x ^ k / INR (fact k)) + sum_f_R0 (fun j => x ^ j / INR (fact j)) k
  = sum_f_R0 (fun j => x ^ j / INR (fact j)) (k + n) + (last - 1) * (x ^ (k + n) / INR (fact (k + n))) + x ^ k / INR (fact k).
Proof.
  revert k. induction n; intro k; [rewrite Nat.add_0_r; simpl; ring|].
  cbn [horner]. rewrite <- Nat2Z.inj_succ, <- INR_IZR_INZ, <- Nat.add_succ_comm.
  specialize (IHn (S k)). rewrite tech5 in IHn.
  replace (x ^ S k / INR (fact (S k))) with (x / INR (S k) * (x ^ k / INR (fact k))) in IHn; [lra|].
  rewrite fact_simpl, mult_INR. simpl pow. field. split; [apply INR_fact_neq_0 | now apply not_0_INR].
Qed.

Lemma exp_enclosure n x lo hi : 0 < x <= 1 -> lo <= horner x 1 1 (S n) -> horner x 3 1 (S n) <= hi -> lo <= exp x <= hi.
Proof.
  intros Hx Hlo Hhi.
  assert (D : forall k y, Derive_n exp k y = exp y) by (intros; apply is_derive_n_unique, is_derive_n_exp).
  destruct (Taylor_Lagrange exp n 0 x) as [c [Hc E]]; [easy | intros y _ [|k] _; [easy | exists (exp y); exact (is_derive_n_exp (S k) y)] |].
  rewrite D, Rminus_0_r, (sum_eq _ (fun j => x ^ j / INR (fact j))) in E by (intros; rewrite D, exp_0; ring).
  pose proof (horner_sum x 1 (S n) 0) as L. pose proof (horner_sum x 3 (S n) 0) as U.
  change (Z.of_nat 1) with 1%Z in *. change (0 + S n)%nat with (S n) in *. rewrite tech5 in L, U.
  change (sum_f_R0 _ 0) with (1 / 1) in L, U. change (x ^ 0 / INR (fact 0)) with (1 / 1) in L, U.
  assert (0 < x ^ S n / INR (fact (S n))) by (apply Rdiv_lt_0_compat; [apply pow_lt; lra | apply INR_fact_lt_0]).
  assert (1 <= exp c <= 3) by (generalize (exp_ineq1_le c) (exp_increasing c 1) exp_le_3; lra).
  nra.
Qed.

Ltac enclose_exp n := apply (exp_enclosure n); [lra | cbv [horner Z.succ Z.add Pos.add Pos.succ]; lra ..].

Lemma widen {a b x} lo hi : a <= x <= b -> lo <= a -> b <= hi -> lo <= x <= hi.
Proof. lra. Qed.

Lemma INR_fact n : INR (fact n) = IZR (Zfact n).
Proof. rewrite <- factorial_nat. now apply (factorial_value n). Qed.

(** Compares a number with a partial sum of one of the standard library's alternating series. *)
Ltac add_up :=
  cbv [sin_approx cos_approx sin_term cos_term tg_alt PI_2_3_7_tg Ratan_seq sum_f_R0 Nat.mul Nat.add];
  rewrite ?INR_fact, ?INR_IZR_INZ;
  repeat match goal with
  | |- context [Zfact ?n] => let v := eval vm_compute in (Zfact n) in change (Zfact n) with v
  | |- context [Z.of_nat ?n] => let v := eval vm_compute in (Z.of_nat n) in change (Z.of_nat n) with v
  end;
  lra.

Ltac enclose_sin x n := apply (widen _ _ (pre_sin_bound x n ltac:(lra) ltac:(lra))); add_up.
Ltac enclose_cos x n := apply (widen _ _ (pre_cos_bound x n ltac:(lra) ltac:(lra))); add_up.

Lemma PI_enclosure n lo hi :
  lo <= 4 * sum_f_R0 (tg_alt PI_2_3_7_tg) (S (2 * n)) -> 4 * sum_f_R0 (tg_alt PI_2_3_7_tg) (2 * n) <= hi -> lo <= PI <= hi.
Proof. generalize (PI_2_3_7_ineq n). lra. Qed.

(** The logarithm lies between n u and n v, if the number lies between their exponentials. *)
Lemma ln_enclosure {u v a b c d} n x lo hi : a <= exp u <= b -> c <= exp v <= d -> 0 < c ->
  b ^ n <= x <= c ^ n -> lo <= IZR (Z.of_nat n) * u -> IZR (Z.of_nat n) * v <= hi -> lo <= ln x <= hi.
Proof.
  intros Hu Hv Hc Hx. rewrite <- INR_IZR_INZ, <- (ln_exp u), <- (ln_exp v), <- !ln_pow by apply exp_pos.
  pose proof (exp_pos u). pose proof (pow_lt (exp u) n). pose proof (pow_incr (exp u) b n). pose proof (pow_incr c (exp v) n).
  generalize (ln_le (exp u ^ n) x) (ln_le x (exp v ^ n)). lra.
Qed.

Lemma sqrt_enclosure x lo hi : 0 <= lo -> 0 <= hi -> lo * lo <= x <= hi * hi -> lo <= sqrt x <= hi.
Proof. intros Hlo Hhi []. rewrite <- (sqrt_square lo Hlo), <- (sqrt_square hi Hhi) at 1. split; now apply sqrt_le_1_alt. Qed.

Lemma mult_enclosure {a b c d x y} : a <= x <= b -> c <= y <= d -> 0 <= a -> 0 <= c -> a * c <= x * y <= b * d.
Proof. split; nra. Qed.
Lemma pow_enclosure {a b x} n lo hi : a <= x <= b -> 0 <= a -> lo <= a ^ n -> b ^ n <= hi -> lo <= x ^ n <= hi.
Proof. intros. generalize (pow_incr a x n) (pow_incr x b n). lra. Qed.

(** * Steps *)

Lemma step1 :
  (1 <= 1)%Z.
Proof. lia. Qed.

Lemma step2 :
  0 < 1.
Proof. linear. Qed.

Lemma step3 :
  0 <= 1.
Proof. linear. Qed.

Lemma step4 :
  0 < 1 /\ 0 <= 1.
Proof. exact (conj step2 step3). Qed.

Lemma step5 :
  (1 <= 1)%Z /\ 0 < 1 /\ 0 <= 1.
Proof. exact (conj step1 step4). Qed.

Lemma step6 (P k : Z) (H2 : (1 <= P)%Z) (H3 : (0 <= k)%Z) (H4 : (k <= P - 1)%Z) :
  (0 <= k)%Z.
Proof. assumption. Qed.

Lemma step7 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  C1 (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)))) t.
Proof. exact (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t))))
  (C1_scale (IZR P) (C1_id t))) (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power k (lambda * t) (step6 P k H2 H3 H4))))))))). Qed.

Lemma step8 (P k : Z) (H2 : (1 <= P)%Z) (H3 : (0 <= k)%Z) (H8 : (k <= P)%Z) :
  (0 <= k)%Z.
Proof. assumption. Qed.

Lemma step9 (P : Z) (H2 : (1 <= P)%Z) :
  (0 <= P)%Z.
Proof. lia. Qed.

Lemma step10 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  - s - lambda < 0.
Proof. linear. Qed.

Lemma step11 (s : R) (H5 : 0 < s) :
  - s < 0.
Proof. linear. Qed.

Lemma step12 (b : R) (H6 : 0 < b) :
  0 <= b.
Proof. linear. Qed.

Lemma step13 (P : Z) (lambda s b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) :
  C1 (fun t => lambda * powerRZ (lambda / (lambda + s)) P / s ^ 3
  + exp (- (t * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t
  + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2 - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2)
  / (lambda * s) * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k)
  + t * (IZR P * s - lambda * s * t - 2 * lambda) * powerRZ (lambda * t) P / factorial P
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P (fun k => powerRZ (t * (lambda + s)) k / factorial k))
  - (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * exp (- (s * t)) / (2 * lambda * s ^ 3))
  (fun t => 0 + (- (1 * (lambda + s)) * exp (- (t * (lambda + s))) * (/ (2 * s ^ 2))
  * ((lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * powerRZ (lambda * t) P / factorial P - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s
  * sum 0 P (fun k => powerRZ (t * (lambda + s)) k / factorial k))
  + exp (- (t * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1))
  - 2 * IZR P * lambda * s ^ 2 * 1 + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * (/ (lambda * s))
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) +
  (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P * s - lambda * s * t - 2 * lambda) + t * (0 - lambda * s * 1 - 0))
  * powerRZ (lambda * t) P + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * t) (P - 1)))) * (/ factorial P)
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P
  (fun k => 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1))
  * (/ factorial k)))) - ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1)) - 2 * IZR P * lambda * s ^ 2 * 1
  + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * exp (- (s * t))
  + (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * (- (s * 1) * exp (- (s * t))))
  * (/ (2 * lambda * s ^ 3))) t.
Proof. exact (C1_minus (C1_plus (C1_const (lambda * powerRZ (lambda / (lambda + s)) P / s ^ 3) t)
  (C1_mult (C1_times (/ (2 * s ^ 2)) (C1_comp (C1_opp (C1_times (lambda + s) (C1_id t)))
  (C1_exp (- (t * (lambda + s)))))) (C1_minus (C1_plus (C1_mult
  (C1_times (/ (lambda * s)) (C1_plus (C1_plus (C1_minus (C1_plus
  (C1_plus (C1_minus (C1_scale (lambda ^ 2 * s ^ 2) (C1_comp (C1_id t) (C1_pow 1 t)))
  (C1_scale (2 * IZR P * lambda * s ^ 2) (C1_id t))) (C1_scale (2 * lambda ^ 2 * s) (C1_id t)))
  (C1_const (IZR P ^ 2 * s ^ 2) t)) (C1_const (2 * IZR P * lambda * s) t)) (C1_const (IZR P * s ^ 2) t))
  (C1_const (2 * lambda ^ 2) t))) (C1_sum (fun k t => powerRZ (lambda * t) k / factorial k)
  (fun k t => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1)) * (/ factorial k)) 0%Z P
  t (fun k H3 H8 => (C1_times (/ factorial k) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power k (lambda * t) (step8 P k H2 H3 H8))))))) (C1_times (/ factorial P)
  (C1_mult (C1_mult (C1_id t) (C1_minus (C1_minus (C1_const (IZR P * s) t) (C1_scale (lambda * s) (C1_id t)))
  (C1_const (2 * lambda) t))) (C1_comp (C1_scale lambda (C1_id t)) (C1_power P (lambda * t) (step9 P H2))))))
  (C1_scale (2 * lambda * powerRZ (lambda / (lambda + s)) P / s)
  (C1_sum (fun k t => powerRZ (t * (lambda + s)) k / factorial k)
  (fun k t => 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1))
  * (/ factorial k)) 0%Z P t (fun k H3 H8 => (C1_times (/ factorial k)
  (C1_comp (C1_times (lambda + s) (C1_id t)) (C1_power k (t * (lambda + s)) (step8 P k H2 H3 H8))))))))))
  (C1_times (/ (2 * lambda * s ^ 3)) (C1_mult (C1_plus (C1_plus
  (C1_minus (C1_plus (C1_plus (C1_minus (C1_scale (lambda ^ 2 * s ^ 2) (C1_comp (C1_id t) (C1_pow 1 t)))
  (C1_scale (2 * IZR P * lambda * s ^ 2) (C1_id t))) (C1_scale (2 * lambda ^ 2 * s) (C1_id t)))
  (C1_const (IZR P ^ 2 * s ^ 2) t)) (C1_const (2 * IZR P * lambda * s) t)) (C1_const (IZR P * s ^ 2) t))
  (C1_const (2 * lambda ^ 2) t)) (C1_comp (C1_opp (C1_scale s (C1_id t))) (C1_exp (- (s * t))))))). Qed.

Lemma step14 (s b t : R) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (- s * t) = / exp (s * t).
Proof. apply exp_opp; algebra. Qed.

Lemma step15 (s b t : R) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (s * t) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step16 (lambda : R) (H1 : 0 < lambda) :
  lambda <> 0.
Proof. linear. Qed.

Lemma step17 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (- (lambda * t)) = / exp (lambda * t).
Proof. apply exp_opp; algebra. Qed.

Lemma step18 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (lambda * t) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step19 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j) = 0 + powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step20 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (lambda * t) 0 = (lambda * t) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step21 :
  factorial 0 = 1.
Proof. apply (factorial_value 0); [lia | now vm_compute]. Qed.

Lemma step22 :
  / factorial 0 = / 1.
Proof. refine (@f_equal R R (fun x => / x) (factorial 0) 1 _); exact step21. Qed.

Lemma step23 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (lambda * t) (0 + 1) = (lambda * t) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step24 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - 0)
  * powerRZ (lambda * t) (0 + 1) / factorial 0 = (IZR P - 0) * (IZR P - 0 + 1) * powerRZ (lambda * t) 0 / factorial 0.
Proof. use (step19 lambda b t H1 H6 H9 H10); use (step20 lambda b t H1 H6 H9 H10); use step22; use
  (step23 lambda b t H1 H6 H9 H10); algebra. Qed.

Lemma step25 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k + 1) = powerRZ lambda (k + 1) * powerRZ t (k + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step26 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ lambda (k + 1) = powerRZ lambda k * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step27 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda 1 = lambda ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step28 (P : Z) (b t : R) (k : Z) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ t (k + 1) = powerRZ t 2 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step29 (b t : R) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ t 2 = t ^ 2.
Proof. apply power_nat; lia. Qed.

Lemma step30 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  factorial k <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step31 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step32 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) k = powerRZ lambda k * powerRZ t k.
Proof. apply powerRZ_mult. Qed.

Lemma step33 (P : Z) (b t : R) (k : Z) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ t k = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step34 (b t : R) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ t 1 = t ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step35 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k - 1 + 1) = powerRZ lambda (k - 1 + 1) * powerRZ t (k - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step36 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ lambda (k - 1 + 1) = powerRZ lambda k.
Proof. apply f_equal; lia. Qed.

Lemma step37 (P : Z) (b t : R) (k : Z) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ t (k - 1 + 1) = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step38 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  / factorial (k - 1) = IZR k / factorial k.
Proof. apply inv_factorial_next; lia. Qed.

Lemma step39 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k = (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (k - 1)) * powerRZ (lambda * t) (k - 1 + 1) / factorial (k - 1)
  + (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k.
Proof. use (step25 P lambda b t k H2 H1 H6 H9 H10 H7 H4); use (step26 P lambda k H2 H1 H7 H4); use (step27 lambda H1);
  use (step28 P b t k H2 H6 H9 H10 H7 H4); use (step29 b t H6 H9 H10); use (step30 P k H2 H7 H4); use
  (step31 P lambda b t k H2 H1 H6 H9 H10 H7 H4); use (step32 P lambda b t k H2 H1 H6 H9 H10 H7 H4); use
  (step33 P b t k H2 H6 H9 H10 H7 H4); use (step34 b t H6 H9 H10); use (step35 P lambda b t k H2 H1 H6 H9 H10 H7 H4);
  use (step36 P lambda k H2 H1 H7 H4); use (step37 P b t k H2 H6 H9 H10 H7 H4); use (step38 P k H2 H7 H4); algebra. Qed.

Lemma step40 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k) =
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (P - 1)) * powerRZ (lambda * t) (P - 1 + 1) / factorial (P - 1).
Proof. apply (sum_telescopes (fun k => (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k)); [lia | exact (step24 P lambda b t H2 H1 H6 H9 H10) | intros k H7 H4;
  exact (step39 P lambda b t k H2 H1 H6 H9 H10 H7 H4)]. Qed.

Lemma step41 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 P
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_next _ _ P (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step42 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (lambda * t) P = powerRZ lambda P * powerRZ t P.
Proof. apply powerRZ_mult. Qed.

Lemma step43 (P : Z) (b t : R) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ t P = powerRZ t 1 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step44 (P : Z) (H2 : (1 <= P)%Z) :
  factorial P <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step45 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (lambda * t) (P - 1 + 1) = powerRZ lambda (P - 1 + 1) * powerRZ t (P - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step46 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ lambda (P - 1 + 1) = powerRZ lambda P.
Proof. apply f_equal; lia. Qed.

Lemma step47 (P : Z) (b t : R) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ t (P - 1 + 1) = powerRZ t 1 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step48 (P : Z) (H2 : (1 <= P)%Z) :
  / factorial (P - 1) = IZR P / factorial P.
Proof. apply inv_factorial_next; lia. Qed.

Lemma step49 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (- (t * (lambda + s))) = / exp (s * t + lambda * t).
Proof. apply exp_opp; algebra. Qed.

Lemma step50 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (s * t + lambda * t) = exp (s * t) ^ 1 * exp (lambda * t).
Proof. apply exp_split; change (Z.of_nat 1) with 1%Z; algebra. Qed.

Lemma step51 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (s * t + lambda * t) = exp (s * t) * exp (lambda * t).
Proof. use (step50 lambda s b t H1 H5 H6 H9 H10); algebra. Qed.

Lemma step52 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  / exp (s * t + lambda * t) = / (exp (s * t) * exp (lambda * t)).
Proof. refine (@f_equal R R (fun x => / x) (exp (s * t + lambda * t)) (exp (s * t) * exp (lambda * t)) _); exact
  (step51 lambda s b t H1 H5 H6 H9 H10). Qed.

Lemma step53 (s : R) (H5 : 0 < s) :
  s <> 0.
Proof. linear. Qed.

Lemma step54 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (lambda / (lambda + s)) P = powerRZ lambda P / powerRZ (lambda + s) P.
Proof. apply power_of_quotient. Qed.

Lemma step55 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (lambda + s) P = powerRZ (s + lambda) P.
Proof. refine (@f_equal R R (fun x => powerRZ x P) (lambda + s) (s + lambda) _); algebra. Qed.

Lemma step56 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  / powerRZ (lambda + s) P = / powerRZ (s + lambda) P.
Proof. refine (@f_equal R R (fun x => / x) (powerRZ (lambda + s) P) (powerRZ (s + lambda) P) _); exact
  (step55 P lambda s H2 H1 H5). Qed.

Lemma step57 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (s + lambda) P <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply powerRZ_lt; linear. Qed.

Lemma step58 :
  (0 <= 0)%Z.
Proof. lia. Qed.

Lemma step59 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * t) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step60 (lambda b t : R) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  lambda * sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j)
  - lambda * powerRZ (lambda * t) 0 / factorial 0 = lambda * 1
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * t) (0 - 1)) * (/ factorial 0).
Proof. use (step19 lambda b t H1 H6 H9 H10); use (step20 lambda b t H1 H6 H9 H10); use step22; use
  (step59 lambda b t H1 H6 H9 H10); algebra. Qed.

Lemma step61 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * t) k = powerRZ lambda k * powerRZ t k.
Proof. apply powerRZ_mult. Qed.

Lemma step62 (P : Z) (b t : R) (k : Z) (H2 : (1 <= P)%Z) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ t k = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step63 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  factorial k <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step64 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step65 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * t) (k - 1) = powerRZ lambda (k - 1) * powerRZ t (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step66 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ lambda (k - 1) = powerRZ lambda k * powerRZ lambda (-1).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step67 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda (-1) = / powerRZ lambda 1.
Proof. apply power_opp; lia. Qed.

Lemma step68 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda 1 = lambda.
Proof. use (step27 lambda H1); algebra. Qed.

Lemma step69 (lambda : R) (H1 : 0 < lambda) :
  / powerRZ lambda 1 = / lambda.
Proof. refine (@f_equal R R (fun x => / x) (powerRZ lambda 1) lambda _); exact (step68 lambda H1). Qed.

Lemma step70 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  / factorial (k - 1) = IZR k / factorial k.
Proof. apply inv_factorial_next; lia. Qed.

Lemma step71 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (0 < k)%Z.
Proof. assumption. Qed.

Lemma step72 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1)) = IZR k * powerRZ (lambda * t) (k - 1).
Proof. apply if_false; pose proof (step71 P k H2 H7 H8); lia. Qed.

Lemma step73 (P : Z) (lambda b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  lambda * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j)
  - lambda * powerRZ (lambda * t) k / factorial k = lambda * sum 0 (k - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - lambda * powerRZ (lambda * t) (k - 1) / factorial (k - 1)
  + lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1)) * (/ factorial k).
Proof. use (step61 P lambda b t k H2 H1 H6 H9 H10 H7 H8); use (step62 P b t k H2 H6 H9 H10 H7 H8); use
  (step34 b t H6 H9 H10); use (step63 P k H2 H7 H8); use (step64 P lambda b t k H2 H1 H6 H9 H10 H7 H8); use
  (step65 P lambda b t k H2 H1 H6 H9 H10 H7 H8); use (step66 P lambda k H2 H1 H7 H8); use (step67 lambda H1); use
  (step69 lambda H1); use (step16 lambda H1); use (step70 P k H2 H7 H8); use
  (step72 P lambda b t k H2 H1 H6 H9 H10 H7 H8); algebra. Qed.

Lemma step74 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1)) * (/ factorial k))
  = lambda * sum 0 P (fun j => powerRZ (lambda * t) j / factorial j) - lambda * powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_telescopes (fun k => lambda * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j)
  - lambda * powerRZ (lambda * t) k / factorial k)); [lia | exact (step60 lambda b t H1 H6 H9 H10) | intros k H7 H8;
  exact (step73 P lambda b t k H2 H1 H6 H9 H10 H7 H8)]. Qed.

Lemma step75 (P : Z) (H2 : (1 <= P)%Z) :
  (0 < P)%Z.
Proof. lia. Qed.

Lemma step76 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * t) (P - 1)) = IZR P * powerRZ (lambda * t) (P - 1).
Proof. apply if_false; pose proof (step75 P H2); lia. Qed.

Lemma step77 (P : Z) (lambda b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (lambda * t) (P - 1) = powerRZ lambda (P - 1) * powerRZ t (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step78 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ lambda (P - 1) = powerRZ lambda P * powerRZ lambda (-1).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step79 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  sum 0 0 (fun j => powerRZ (t * (lambda + s)) j / factorial j) = 0 + powerRZ (t * (lambda + s)) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step80 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  powerRZ (t * (lambda + s)) 0 = (t * (lambda + s)) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step81 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (t * (lambda + s)) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step82 (lambda s b t : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  (lambda + s) * sum 0 0 (fun j => powerRZ (t * (lambda + s)) j / factorial j)
  - (lambda + s) * powerRZ (t * (lambda + s)) 0 / factorial 0 = 1 * (lambda + s)
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (t * (lambda + s)) (0 - 1)) * (/ factorial 0).
Proof. use (step79 lambda s b t H1 H5 H6 H9 H10); use (step80 lambda s b t H1 H5 H6 H9 H10); use step22; use
  (step81 lambda s b t H1 H5 H6 H9 H10); algebra. Qed.

Lemma step83 (P : Z) (lambda s b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b)
  (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (t * (lambda + s)) k = powerRZ t k * powerRZ (lambda + s) k.
Proof. apply powerRZ_mult. Qed.

Lemma step84 (P : Z) (lambda s : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ (lambda + s) k = powerRZ (s + lambda) k.
Proof. refine (@f_equal R R (fun x => powerRZ x k) (lambda + s) (s + lambda) _); algebra. Qed.

Lemma step85 (P : Z) (lambda s b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b)
  (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (t * (lambda + s)) j / factorial j) = sum 0 k
  (fun j => powerRZ (t * (lambda + s)) j / factorial j) - powerRZ (t * (lambda + s)) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (t * (lambda + s)) j / factorial j)); lia. Qed.

Lemma step86 (P : Z) (lambda s b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b)
  (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (t * (lambda + s)) (k - 1) = powerRZ t (k - 1) * powerRZ (lambda + s) (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step87 (P : Z) (lambda s : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ (lambda + s) (k - 1) = powerRZ (s + lambda) (k - 1).
Proof. refine (@f_equal R R (fun x => powerRZ x (k - 1)) (lambda + s) (s + lambda) _); algebra. Qed.

Lemma step88 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  s + lambda <> 0.
Proof. linear. Qed.

Lemma step89 (P : Z) (lambda s : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ (s + lambda) (k - 1) = powerRZ (s + lambda) k * powerRZ (s + lambda) (-1).
Proof. apply power_plus; [lia | exact (step88 lambda s H1 H5)]. Qed.

Lemma step90 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (s + lambda) (-1) = / powerRZ (s + lambda) 1.
Proof. apply power_opp; lia. Qed.

Lemma step91 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (s + lambda) 1 = (s + lambda) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step92 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (s + lambda) 1 = s + lambda.
Proof. use (step91 lambda s H1 H5); algebra. Qed.

Lemma step93 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  / powerRZ (s + lambda) 1 = / (s + lambda).
Proof. refine (@f_equal R R (fun x => / x) (powerRZ (s + lambda) 1) (s + lambda) _); exact (step92 lambda s H1 H5). Qed.

Lemma step94 (P : Z) (lambda s b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b)
  (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1)) = IZR k * powerRZ (t * (lambda + s)) (k - 1).
Proof. apply if_false; pose proof (step71 P k H2 H7 H8); lia. Qed.

Lemma step95 (P : Z) (lambda s b t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b)
  (H9 : 0 <= t) (H10 : t <= b) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (lambda + s) * sum 0 k (fun j => powerRZ (t * (lambda + s)) j / factorial j)
  - (lambda + s) * powerRZ (t * (lambda + s)) k / factorial k = (lambda + s)
  * sum 0 (k - 1) (fun j => powerRZ (t * (lambda + s)) j / factorial j)
  - (lambda + s) * powerRZ (t * (lambda + s)) (k - 1) / factorial (k - 1)
  + 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1)) * (/ factorial k).
Proof. use (step83 P lambda s b t k H2 H1 H5 H6 H9 H10 H7 H8); use (step62 P b t k H2 H6 H9 H10 H7 H8); use
  (step34 b t H6 H9 H10); use (step84 P lambda s k H2 H1 H5 H7 H8); use (step63 P k H2 H7 H8); use
  (step85 P lambda s b t k H2 H1 H5 H6 H9 H10 H7 H8); use (step86 P lambda s b t k H2 H1 H5 H6 H9 H10 H7 H8); use
  (step87 P lambda s k H2 H1 H5 H7 H8); use (step89 P lambda s k H2 H1 H5 H7 H8); use (step90 lambda s H1 H5); use
  (step93 lambda s H1 H5); use (step88 lambda s H1 H5); use (step70 P k H2 H7 H8); use
  (step94 P lambda s b t k H2 H1 H5 H6 H9 H10 H7 H8); algebra. Qed.

Lemma step96 (P : Z) (lambda s b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) :
  sum 0 P (fun k => 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1))
  * (/ factorial k)) = (lambda + s) * sum 0 P (fun j => powerRZ (t * (lambda + s)) j / factorial j)
  - (lambda + s) * powerRZ (t * (lambda + s)) P / factorial P.
Proof. apply (sum_telescopes (fun k => (lambda + s) * sum 0 k (fun j => powerRZ (t * (lambda + s)) j / factorial j)
  - (lambda + s) * powerRZ (t * (lambda + s)) k / factorial k)); [lia | exact (step82 lambda s b t H1 H5 H6 H9 H10) |
  intros k H7 H8; exact (step95 P lambda s b t k H2 H1 H5 H6 H9 H10 H7 H8)]. Qed.

Lemma step97 (P : Z) (lambda s b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) :
  powerRZ (t * (lambda + s)) P = powerRZ t P * powerRZ (lambda + s) P.
Proof. apply powerRZ_mult. Qed.

Lemma step98 (s b t : R) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t) (H10 : t <= b) :
  exp (- (s * t)) = / exp (s * t).
Proof. apply exp_opp; algebra. Qed.

Lemma step99 (P : Z) (lambda s b t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) (H9 : 0 <= t)
  (H10 : t <= b) :
  exp (- s * t) * (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = 0 + (- (1 * (lambda + s)) * exp (- (t * (lambda + s))) * (/ (2 * s ^ 2))
  * ((lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * powerRZ (lambda * t) P / factorial P - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s
  * sum 0 P (fun k => powerRZ (t * (lambda + s)) k / factorial k))
  + exp (- (t * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1))
  - 2 * IZR P * lambda * s ^ 2 * 1 + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * (/ (lambda * s))
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) +
  (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P * s - lambda * s * t - 2 * lambda) + t * (0 - lambda * s * 1 - 0))
  * powerRZ (lambda * t) P + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * t) (P - 1)))) * (/ factorial P)
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P
  (fun k => 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1))
  * (/ factorial k)))) - ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1)) - 2 * IZR P * lambda * s ^ 2 * 1
  + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * exp (- (s * t))
  + (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * (- (s * 1) * exp (- (s * t))))
  * (/ (2 * lambda * s ^ 3)).
Proof. use (step14 s b t H5 H6 H9 H10); use (step15 s b t H5 H6 H9 H10); use (step16 lambda H1); use
  (step17 lambda b t H1 H6 H9 H10); use (step18 lambda b t H1 H6 H9 H10); use (step40 P lambda b t H2 H1 H6 H9 H10);
  use (step41 P lambda b t H2 H1 H6 H9 H10); use (step42 P lambda b t H2 H1 H6 H9 H10); use
  (step43 P b t H2 H6 H9 H10); use (step34 b t H6 H9 H10); use (step44 P H2); use
  (step45 P lambda b t H2 H1 H6 H9 H10); use (step46 P lambda H2 H1); use (step47 P b t H2 H6 H9 H10); use
  (step48 P H2); use (step49 lambda s b t H1 H5 H6 H9 H10); use (step52 lambda s b t H1 H5 H6 H9 H10); use
  (step53 s H5); use (step54 P lambda s H2 H1 H5); use (step56 P lambda s H2 H1 H5); use (step57 P lambda s H2 H1 H5);
  use (step74 P lambda b t H2 H1 H6 H9 H10); use (step76 P lambda b t H2 H1 H6 H9 H10); use
  (step77 P lambda b t H2 H1 H6 H9 H10); use (step78 P lambda H2 H1); use (step67 lambda H1); use (step69 lambda H1);
  use (step96 P lambda s b t H2 H1 H5 H6 H9 H10); use (step97 P lambda s b t H2 H1 H5 H6 H9 H10); use
  (step55 P lambda s H2 H1 H5); use (step98 s b t H5 H6 H9 H10); algebra. Qed.

Lemma step100 (P : Z) (lambda s b : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  integral 0 b (fun t => exp (- s * t) * (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) = lambda * powerRZ (lambda / (lambda + s)) P / s ^ 3
  + exp (- (b * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * b ^ 2 - 2 * IZR P * lambda * s ^ 2 * b
  + 2 * lambda ^ 2 * s * b + IZR P ^ 2 * s ^ 2 - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2)
  / (lambda * s) * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  + b * (IZR P * s - lambda * s * b - 2 * lambda) * powerRZ (lambda * b) P / factorial P
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P (fun k => powerRZ (b * (lambda + s)) k / factorial k))
  - (lambda ^ 2 * s ^ 2 * b ^ 2 - 2 * IZR P * lambda * s ^ 2 * b + 2 * lambda ^ 2 * s * b + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * exp (- (s * b)) / (2 * lambda * s ^ 3)
  - (lambda * powerRZ (lambda / (lambda + s)) P / s ^ 3 + exp (- (0 * (lambda + s))) / (2 * s ^ 2)
  * ((lambda ^ 2 * s ^ 2 * 0 ^ 2 - 2 * IZR P * lambda * s ^ 2 * 0 + 2 * lambda ^ 2 * s * 0 + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => powerRZ (lambda * 0) k / factorial k) + 0 * (IZR P * s - lambda * s * 0 - 2 * lambda)
  * powerRZ (lambda * 0) P / factorial P - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s
  * sum 0 P (fun k => powerRZ (0 * (lambda + s)) k / factorial k))
  - (lambda ^ 2 * s ^ 2 * 0 ^ 2 - 2 * IZR P * lambda * s ^ 2 * 0 + 2 * lambda ^ 2 * s * 0 + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * exp (- (s * 0)) / (2 * lambda * s ^ 3)).
Proof. apply (integral_upwards (fun t => lambda * powerRZ (lambda / (lambda + s)) P / s ^ 3
  + exp (- (t * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t
  + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2 - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2)
  / (lambda * s) * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k)
  + t * (IZR P * s - lambda * s * t - 2 * lambda) * powerRZ (lambda * t) P / factorial P
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P (fun k => powerRZ (t * (lambda + s)) k / factorial k))
  - (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * exp (- (s * t)) / (2 * lambda * s ^ 3))
  (fun t => 0 + (- (1 * (lambda + s)) * exp (- (t * (lambda + s))) * (/ (2 * s ^ 2))
  * ((lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * powerRZ (lambda * t) P / factorial P - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s
  * sum 0 P (fun k => powerRZ (t * (lambda + s)) k / factorial k))
  + exp (- (t * (lambda + s))) / (2 * s ^ 2) * ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1))
  - 2 * IZR P * lambda * s ^ 2 * 1 + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * (/ (lambda * s))
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) +
  (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) / (lambda * s)
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P * s - lambda * s * t - 2 * lambda) + t * (0 - lambda * s * 1 - 0))
  * powerRZ (lambda * t) P + t * (IZR P * s - lambda * s * t - 2 * lambda)
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * t) (P - 1)))) * (/ factorial P)
  - 2 * lambda * powerRZ (lambda / (lambda + s)) P / s * sum 0 P
  (fun k => 1 * (lambda + s) * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (t * (lambda + s)) (k - 1))
  * (/ factorial k)))) - ((lambda ^ 2 * s ^ 2 * (1 * (2 * t ^ 1)) - 2 * IZR P * lambda * s ^ 2 * 1
  + 2 * lambda ^ 2 * s * 1 + 0 - 0 + 0 + 0) * exp (- (s * t))
  + (lambda ^ 2 * s ^ 2 * t ^ 2 - 2 * IZR P * lambda * s ^ 2 * t + 2 * lambda ^ 2 * s * t + IZR P ^ 2 * s ^ 2
  - 2 * IZR P * lambda * s + IZR P * s ^ 2 + 2 * lambda ^ 2) * (- (s * 1) * exp (- (s * t))))
  * (/ (2 * lambda * s ^ 3))) (fun t => exp (- s * t) * (lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k))) 0 b
  (step12 b H6)); intros t H9 H10; exact (conj (step13 P lambda s b t H2 H1 H5 H6 H9 H10)
  (step99 P lambda s b t H2 H1 H5 H6 H9 H10)). Qed.

Lemma step101 (lambda s b : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  exp (- (b * (lambda + s))) = / exp (s * b + lambda * b).
Proof. apply exp_opp; algebra. Qed.

Lemma step102 (lambda s b : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  exp (s * b + lambda * b) = exp (s * b) ^ 1 * exp (lambda * b).
Proof. apply exp_split; change (Z.of_nat 1) with 1%Z; algebra. Qed.

Lemma step103 (lambda s b : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  exp (s * b + lambda * b) = exp (s * b) * exp (lambda * b).
Proof. use (step102 lambda s b H1 H5 H6); algebra. Qed.

Lemma step104 (lambda s b : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  / exp (s * b + lambda * b) = / (exp (s * b) * exp (lambda * b)).
Proof. refine (@f_equal R R (fun x => / x) (exp (s * b + lambda * b)) (exp (s * b) * exp (lambda * b)) _); exact
  (step103 lambda s b H1 H5 H6). Qed.

Lemma step105 (s b : R) (H5 : 0 < s) (H6 : 0 < b) :
  exp (s * b) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step106 (lambda b : R) (H1 : 0 < lambda) (H6 : 0 < b) :
  exp (lambda * b) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step107 (P : Z) (lambda b : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H6 : 0 < b) :
  powerRZ (lambda * b) P = powerRZ lambda P * powerRZ b P.
Proof. apply powerRZ_mult. Qed.

Lemma step108 (s b : R) (H5 : 0 < s) (H6 : 0 < b) :
  exp (- (s * b)) = / exp (s * b).
Proof. apply exp_opp; algebra. Qed.

Lemma step109 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  exp (- (0 * (lambda + s))) = 1.
Proof. apply exp_zero; algebra. Qed.

Lemma step110 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) 0 = (lambda * 0) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step111 (lambda : R) (H1 : 0 < lambda) :
  1 = powerRZ (lambda * 0) 0 / factorial 0.
Proof. use (step110 lambda H1); use step22; algebra. Qed.

Lemma step112 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * 0) k = powerRZ lambda k * powerRZ 0 k.
Proof. apply powerRZ_mult. Qed.

Lemma step113 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ 0 k = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step114 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  1 = 1 + powerRZ (lambda * 0) k / factorial k.
Proof. use (step112 P lambda k H2 H1 H7 H8); use (step113 P k H2 H7 H8); use (step63 P k H2 H7 H8); algebra. Qed.

Lemma step115 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  sum 0 P (fun k => powerRZ (lambda * 0) k / factorial k) = 1.
Proof. apply (sum_telescopes (fun k => 1)); [lia | exact (step111 lambda H1) | intros k H7 H8; exact
  (step114 P lambda k H2 H1 H7 H8)]. Qed.

Lemma step116 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) P = powerRZ lambda P * powerRZ 0 P.
Proof. apply powerRZ_mult. Qed.

Lemma step117 (P : Z) (H2 : (1 <= P)%Z) :
  powerRZ 0 P = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step118 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  powerRZ (0 * (lambda + s)) 0 = (0 * (lambda + s)) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step119 (lambda s : R) (H1 : 0 < lambda) (H5 : 0 < s) :
  1 = powerRZ (0 * (lambda + s)) 0 / factorial 0.
Proof. use (step118 lambda s H1 H5); use step22; algebra. Qed.

Lemma step120 (P : Z) (lambda s : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ (0 * (lambda + s)) k = powerRZ 0 k * powerRZ (lambda + s) k.
Proof. apply powerRZ_mult. Qed.

Lemma step121 (P : Z) (lambda s : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  1 = 1 + powerRZ (0 * (lambda + s)) k / factorial k.
Proof. use (step120 P lambda s k H2 H1 H5 H7 H8); use (step113 P k H2 H7 H8); use (step84 P lambda s k H2 H1 H5 H7 H8);
  use (step63 P k H2 H7 H8); algebra. Qed.

Lemma step122 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  sum 0 P (fun k => powerRZ (0 * (lambda + s)) k / factorial k) = 1.
Proof. apply (sum_telescopes (fun k => 1)); [lia | exact (step119 lambda s H1 H5) | intros k H7 H8; exact
  (step121 P lambda s k H2 H1 H5 H7 H8)]. Qed.

Lemma step123 (s : R) (H5 : 0 < s) :
  exp (- (s * 0)) = 1.
Proof. apply exp_zero; algebra. Qed.

Lemma step124 (lambda s b : R) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  exp ((- s - lambda) * b) = / exp (s * b + lambda * b).
Proof. apply exp_opp; algebra. Qed.

Lemma step125 (s b : R) (H5 : 0 < s) (H6 : 0 < b) :
  exp (- s * b) = / exp (s * b).
Proof. apply exp_opp; algebra. Qed.

Lemma step126 (P : Z) (lambda s b : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) (H6 : 0 < b) :
  integral 0 b (fun t => exp (- s * t) * (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) = lambda * powerRZ lambda P / s ^ 3 / powerRZ (s + lambda) P
  + (- lambda ^ 2 * powerRZ lambda P * factorial P * sum 0 P (fun k => powerRZ (b * (lambda + s)) k / factorial k)
  + 1 / 2 * lambda ^ 2 * s ^ 2 * powerRZ (s + lambda) P * b ^ 2
  * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k) * factorial P
  - IZR P * lambda * s ^ 2 * powerRZ (s + lambda) P * b * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  * factorial P + lambda ^ 2 * s * powerRZ (s + lambda) P * b * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  * factorial P + 1 / 2 * IZR P ^ 2 * s ^ 2 * powerRZ (s + lambda) P
  * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k) * factorial P
  + 1 / 2 * IZR P * s ^ 2 * powerRZ (s + lambda) P * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  * factorial P - IZR P * lambda * s * powerRZ (s + lambda) P * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  * factorial P + lambda ^ 2 * powerRZ (s + lambda) P * sum 0 P (fun k => powerRZ (lambda * b) k / factorial k)
  * factorial P - 1 / 2 * lambda ^ 2 * powerRZ lambda P * s ^ 2 * powerRZ (s + lambda) P * b ^ 2 * powerRZ b P
  + 1 / 2 * IZR P * lambda * powerRZ lambda P * s ^ 2 * powerRZ (s + lambda) P * b * powerRZ b P
  - lambda ^ 2 * powerRZ lambda P * s * powerRZ (s + lambda) P * b * powerRZ b P) / lambda / s ^ 3
  / powerRZ (s + lambda) P / factorial P * exp ((- s - lambda) * b)
  + (-1 / 2 * lambda ^ 2 * s ^ 2 * b ^ 2 + IZR P * lambda * s ^ 2 * b - lambda ^ 2 * s * b - 1 / 2 * IZR P ^ 2 * s ^ 2
  - 1 / 2 * IZR P * s ^ 2 + IZR P * lambda * s - lambda ^ 2) / lambda / s ^ 3 * exp (- s * b).
Proof. use (step100 P lambda s b H2 H1 H5 H6); use (step54 P lambda s H2 H1 H5); use (step56 P lambda s H2 H1 H5); use
  (step57 P lambda s H2 H1 H5); use (step53 s H5); use (step101 lambda s b H1 H5 H6); use
  (step104 lambda s b H1 H5 H6); use (step105 s b H5 H6); use (step106 lambda b H1 H6); use (step16 lambda H1); use
  (step107 P lambda b H2 H1 H6); use (step44 P H2); use (step108 s b H5 H6); use (step109 lambda s H1 H5); use
  (step115 P lambda H2 H1); use (step116 P lambda H2 H1); use (step117 P H2); use (step122 P lambda s H2 H1 H5); use
  (step123 s H5); use (step124 lambda s b H1 H5 H6); use (step125 s b H5 H6); algebra. Qed.

Lemma step127 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  laplace_converges s (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) /\ laplace s (fun t => lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)) = lambda
  * powerRZ lambda P / s ^ 3 / powerRZ (s + lambda) P.
Proof. apply (limit_at_infinity (fun b => integral 0 b (fun t => exp (- s * t)
  * (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)))) (tends_decay (- s)
  (tends_decay (- s - lambda) (tends_const (lambda * powerRZ lambda P / s ^ 3 / powerRZ (s + lambda) P))
  (slow_mult (slow_mult (slow_mult (slow_mult (slow_minus (slow_plus
  (slow_minus (slow_plus (slow_minus (slow_plus (slow_plus (slow_plus
  (slow_minus (slow_plus (slow_mult (slow_const (- lambda ^ 2 * powerRZ lambda P * factorial P))
  (slow_sum (fun k b => powerRZ (b * (lambda + s)) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult slow_id (slow_const (lambda + s))) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_mult (slow_mult (slow_mult
  (slow_const (1 / 2 * lambda ^ 2 * s ^ 2 * powerRZ (s + lambda) P)) (slow_pow 2 slow_id))
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_mult (slow_const (IZR P * lambda * s ^ 2 * powerRZ (s + lambda) P)) slow_id)
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_mult (slow_const (lambda ^ 2 * s * powerRZ (s + lambda) P)) slow_id)
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_const (1 / 2 * IZR P ^ 2 * s ^ 2 * powerRZ (s + lambda) P))
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_const (1 / 2 * IZR P * s ^ 2 * powerRZ (s + lambda) P))
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_const (IZR P * lambda * s * powerRZ (s + lambda) P))
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_const (lambda ^ 2 * powerRZ (s + lambda) P))
  (slow_sum (fun k b => powerRZ (lambda * b) k / factorial k) 0%Z P
  (fun k H3 H8 => (slow_mult (slow_power k (slow_mult (slow_const lambda) slow_id) (step8 P k H2 H3 H8))
  (slow_const (/ factorial k)))))) (slow_const (factorial P))))
  (slow_mult (slow_mult (slow_const (1 / 2 * lambda ^ 2 * powerRZ lambda P * s ^ 2 * powerRZ (s + lambda) P))
  (slow_pow 2 slow_id)) (slow_power P slow_id (step9 P H2))))
  (slow_mult (slow_mult (slow_const (1 / 2 * IZR P * lambda * powerRZ lambda P * s ^ 2 * powerRZ (s + lambda) P))
  slow_id) (slow_power P slow_id (step9 P H2)))) (slow_mult (slow_mult
  (slow_const (lambda ^ 2 * powerRZ lambda P * s * powerRZ (s + lambda) P)) slow_id)
  (slow_power P slow_id (step9 P H2)))) (slow_const (/ lambda))) (slow_const (/ s ^ 3)))
  (slow_const (/ powerRZ (s + lambda) P))) (slow_const (/ factorial P))) (step10 lambda s H1 H5))
  (slow_mult (slow_mult (slow_minus (slow_plus (slow_minus (slow_minus
  (slow_minus (slow_plus (slow_mult (slow_const (-1 / 2 * lambda ^ 2 * s ^ 2)) (slow_pow 2 slow_id))
  (slow_mult (slow_const (IZR P * lambda * s ^ 2)) slow_id)) (slow_mult (slow_const (lambda ^ 2 * s)) slow_id))
  (slow_const (1 / 2 * IZR P ^ 2 * s ^ 2))) (slow_const (1 / 2 * IZR P * s ^ 2))) (slow_const (IZR P * lambda * s)))
  (slow_const (lambda ^ 2))) (slow_const (/ lambda))) (slow_const (/ s ^ 3))) (step11 s H5))); apply
  (eventually_above 0); exists 0; intros b _ H6; exact (step126 P lambda s b H2 H1 H5 H6). Qed.

Lemma step128 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  laplace_converges s (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)).
Proof. exact (proj1 (step127 P lambda s H2 H1 H5)). Qed.

Lemma step129 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  laplace s (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = lambda * powerRZ lambda P / s ^ 3 / powerRZ (s + lambda) P.
Proof. exact (proj2 (step127 P lambda s H2 H1 H5)). Qed.

Lemma step130 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  laplace s (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = powerRZ (lambda / (lambda + s)) P * (lambda / s ^ 3).
Proof. use (step129 P lambda s H2 H1 H5); use (step53 s H5); use (step57 P lambda s H2 H1 H5); use
  (step54 P lambda s H2 H1 H5); use (step56 P lambda s H2 H1 H5); algebra. Qed.

Lemma step131 (P : Z) (lambda s : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H5 : 0 < s) :
  laplace_converges s (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) /\ laplace s (fun t => lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)) = powerRZ
  (lambda / (lambda + s)) P * (lambda / s ^ 3).
Proof. exact (conj (step128 P lambda s H2 H1 H5) (step130 P lambda s H2 H1 H5)). Qed.

Lemma step132 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  is_inverse_laplace (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun s => powerRZ (lambda / (lambda + s)) P * (lambda / s ^ 3)).
Proof. split; [intro t; exact (C1_continuous (step7 P lambda t H2 H1)) | apply (eventually_above 0); exists 0; intros s
  _ H5; exact (step131 P lambda s H2 H1 H5)]. Qed.

Lemma step133 :
  forall (P : Z) (lambda : R), (1 <= P)%Z -> 0 < lambda -> is_inverse_laplace
  (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun s => powerRZ (lambda / (lambda + s)) P * (lambda / s ^ 3)).
Proof. intros P lambda H2 H1; exact (step132 P lambda H2 H1). Qed.

Lemma step134 (t : R) (H9 : 0 <= t) :
  0 <= t.
Proof. assumption. Qed.

Lemma step135 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  C1 (fun w => w ^ 2 / 2 - IZR P * w / lambda + IZR P * (IZR P + 1) / (2 * lambda ^ 2)
  - exp (- (lambda * w)) / (2 * lambda) * ((lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k) + w * (IZR P - lambda * w) * powerRZ (lambda * w) P
  / factorial P)) (fun w => 1 * (2 * w ^ 1) * (/ 2) - IZR P * 1 * (/ lambda) + 0
  - (- (lambda * 1) * exp (- (lambda * w)) * (/ (2 * lambda))
  * ((lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k) + w * (IZR P - lambda * w) * powerRZ (lambda * w) P
  / factorial P) + exp (- (lambda * w)) / (2 * lambda) * ((lambda ^ 2 * (1 * (2 * w ^ 1)) - 2 * IZR P * lambda * 1 + 0
  + 0) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k)
  + (lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P - lambda * w) + w * (0 - lambda * 1)) * powerRZ (lambda * w) P
  + w * (IZR P - lambda * w) * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * w) (P - 1))))
  * (/ factorial P)))) w.
Proof. exact (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_comp (C1_id w) (C1_pow 1 w)))
  (C1_times (/ lambda) (C1_scale (IZR P) (C1_id w)))) (C1_const (IZR P * (IZR P + 1) / (2 * lambda ^ 2)) w))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id w))) (C1_exp (- (lambda * w)))))
  (C1_plus (C1_mult (C1_times (/ lambda) (C1_plus (C1_plus (C1_minus
  (C1_scale (lambda ^ 2) (C1_comp (C1_id w) (C1_pow 1 w))) (C1_scale (2 * IZR P * lambda) (C1_id w)))
  (C1_const (IZR P ^ 2) w)) (C1_const (IZR P) w))) (C1_sum (fun k w => powerRZ (lambda * w) k / factorial k)
  (fun k w => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1)) * (/ factorial k)) 0%Z P
  w (fun k H3 H8 => (C1_times (/ factorial k) (C1_comp (C1_scale lambda (C1_id w))
  (C1_power k (lambda * w) (step8 P k H2 H3 H8))))))) (C1_times (/ factorial P)
  (C1_mult (C1_mult (C1_id w) (C1_minus (C1_const (IZR P) w) (C1_scale lambda (C1_id w))))
  (C1_comp (C1_scale lambda (C1_id w)) (C1_power P (lambda * w) (step9 P H2)))))))). Qed.

Lemma step136 (t w : R) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  0 <= w.
Proof. assumption. Qed.

Lemma step137 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  C1 (fun v => v - IZR P / lambda + exp (- (lambda * v)) * ((IZR P - lambda * v) / lambda
  * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k) + v * powerRZ (lambda * v) P / factorial P))
  (fun v => 1 - 0 + (- (lambda * 1) * exp (- (lambda * v)) * ((IZR P - lambda * v) / lambda
  * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k) + v * powerRZ (lambda * v) P / factorial P)
  + exp (- (lambda * v)) * ((0 - lambda * 1) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k)
  + (IZR P - lambda * v) / lambda * sum 0 P (fun k => lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k))
  + (1 * powerRZ (lambda * v) P + v * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P
  * powerRZ (lambda * v) (P - 1)))) * (/ factorial P)))) v.
Proof. exact (C1_plus (C1_minus (C1_id v) (C1_const (IZR P / lambda) v))
  (C1_mult (C1_comp (C1_opp (C1_scale lambda (C1_id v))) (C1_exp (- (lambda * v))))
  (C1_plus (C1_mult (C1_times (/ lambda) (C1_minus (C1_const (IZR P) v) (C1_scale lambda (C1_id v))))
  (C1_sum (fun k v => powerRZ (lambda * v) k / factorial k) (fun k v => lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k)) 0%Z P v
  (fun k H3 H8 => (C1_times (/ factorial k) (C1_comp (C1_scale lambda (C1_id v))
  (C1_power k (lambda * v) (step8 P k H2 H3 H8))))))) (C1_times (/ factorial P)
  (C1_mult (C1_id v) (C1_comp (C1_scale lambda (C1_id v)) (C1_power P (lambda * v) (step9 P H2)))))))). Qed.

Lemma step138 (t w v : R) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  0 <= v.
Proof. assumption. Qed.

Lemma step139 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  C1 (fun u => 1 + exp (- (lambda * u)) * (powerRZ (lambda * u) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * u) k / factorial k)))
  (fun u => 0 + (- (lambda * 1) * exp (- (lambda * u)) * (powerRZ (lambda * u) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * u) k / factorial k)) + exp (- (lambda * u))
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * u) (P - 1)) * (/ factorial P)
  - sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1))
  * (/ factorial k))))) u.
Proof. exact (C1_plus (C1_const 1 u) (C1_mult (C1_comp (C1_opp (C1_scale lambda (C1_id u))) (C1_exp (- (lambda * u))))
  (C1_minus (C1_times (/ factorial P) (C1_comp (C1_scale lambda (C1_id u)) (C1_power P (lambda * u) (step9 P H2))))
  (C1_sum (fun k u => powerRZ (lambda * u) k / factorial k) (fun k u => lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1)) * (/ factorial k)) 0%Z P u
  (fun k H3 H8 => (C1_times (/ factorial k) (C1_comp (C1_scale lambda (C1_id u))
  (C1_power k (lambda * u) (step8 P k H2 H3 H8))))))))). Qed.

Lemma step140 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  exp (- (lambda * u)) = / exp (lambda * u).
Proof. apply exp_opp; algebra. Qed.

Lemma step141 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  exp (lambda * u) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step142 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  powerRZ (lambda * u) P = powerRZ lambda P * powerRZ u P.
Proof. apply powerRZ_mult. Qed.

Lemma step143 (P : Z) (t w v u : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  powerRZ u P = powerRZ u 1 * powerRZ u (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step144 (t w v u : R) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u)
  (H18 : u <= v) :
  powerRZ u 1 = u ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step145 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * u) (P - 1)) = IZR P * powerRZ (lambda * u) (P - 1).
Proof. apply if_false; pose proof (step75 P H2); lia. Qed.

Lemma step146 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  powerRZ (lambda * u) (P - 1) = powerRZ lambda (P - 1) * powerRZ u (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step147 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  sum 0 0 (fun j => powerRZ (lambda * u) j / factorial j) = 0 + powerRZ (lambda * u) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step148 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  powerRZ (lambda * u) 0 = (lambda * u) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step149 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * u) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step150 (lambda t w v u : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  lambda * sum 0 0 (fun j => powerRZ (lambda * u) j / factorial j)
  - lambda * powerRZ (lambda * u) 0 / factorial 0 = lambda * 1
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * u) (0 - 1)) * (/ factorial 0).
Proof. use (step147 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18); use
  (step148 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18); use step22; use
  (step149 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18); algebra. Qed.

Lemma step151 (P : Z) (lambda t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * u) k = powerRZ lambda k * powerRZ u k.
Proof. apply powerRZ_mult. Qed.

Lemma step152 (P : Z) (t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t)
  (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ u k = powerRZ u 1 * powerRZ u (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step153 (P : Z) (lambda t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * u) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * u) j / factorial j) - powerRZ (lambda * u) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * u) j / factorial j)); lia. Qed.

Lemma step154 (P : Z) (lambda t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * u) (k - 1) = powerRZ lambda (k - 1) * powerRZ u (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step155 (P : Z) (lambda t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1)) = IZR k * powerRZ (lambda * u) (k - 1).
Proof. apply if_false; pose proof (step71 P k H2 H7 H8); lia. Qed.

Lemma step156 (P : Z) (lambda t w v u : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  lambda * sum 0 k (fun j => powerRZ (lambda * u) j / factorial j)
  - lambda * powerRZ (lambda * u) k / factorial k = lambda * sum 0 (k - 1)
  (fun j => powerRZ (lambda * u) j / factorial j) - lambda * powerRZ (lambda * u) (k - 1) / factorial (k - 1)
  + lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1)) * (/ factorial k).
Proof. use (step151 P lambda t w v u k H2 H1 H9 H13 H14 H15 H16 H17 H18 H7 H8); use
  (step152 P t w v u k H2 H9 H13 H14 H15 H16 H17 H18 H7 H8); use (step144 t w v u H9 H13 H14 H15 H16 H17 H18); use
  (step63 P k H2 H7 H8); use (step153 P lambda t w v u k H2 H1 H9 H13 H14 H15 H16 H17 H18 H7 H8); use
  (step154 P lambda t w v u k H2 H1 H9 H13 H14 H15 H16 H17 H18 H7 H8); use (step66 P lambda k H2 H1 H7 H8); use
  (step67 lambda H1); use (step69 lambda H1); use (step16 lambda H1); use (step70 P k H2 H7 H8); use
  (step155 P lambda t w v u k H2 H1 H9 H13 H14 H15 H16 H17 H18 H7 H8); algebra. Qed.

Lemma step157 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1)) * (/ factorial k))
  = lambda * sum 0 P (fun j => powerRZ (lambda * u) j / factorial j) - lambda * powerRZ (lambda * u) P / factorial P.
Proof. apply (sum_telescopes (fun k => lambda * sum 0 k (fun j => powerRZ (lambda * u) j / factorial j)
  - lambda * powerRZ (lambda * u) k / factorial k)); [lia | exact
  (step150 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18) | intros k H7 H8; exact
  (step156 P lambda t w v u k H2 H1 H9 H13 H14 H15 H16 H17 H18 H7 H8)]. Qed.

Lemma step158 (P : Z) (lambda t w v u : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H17 : 0 <= u) (H18 : u <= v) :
  powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1) = 0
  + (- (lambda * 1) * exp (- (lambda * u)) * (powerRZ (lambda * u) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * u) k / factorial k)) + exp (- (lambda * u))
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * u) (P - 1)) * (/ factorial P)
  - sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1))
  * (/ factorial k)))).
Proof. use (step140 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18); use
  (step141 lambda t w v u H1 H9 H13 H14 H15 H16 H17 H18); use (step48 P H2); use (step44 P H2); use
  (step142 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18); use (step143 P t w v u H2 H9 H13 H14 H15 H16 H17 H18);
  use (step144 t w v u H9 H13 H14 H15 H16 H17 H18); use (step145 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18);
  use (step146 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18); use (step78 P lambda H2 H1); use (step67 lambda H1);
  use (step69 lambda H1); use (step16 lambda H1); use (step157 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18);
  algebra. Qed.

Lemma step159 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  integral 0 v (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)) = 1
  + exp (- (lambda * v)) * (powerRZ (lambda * v) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * v) k / factorial k)) -
  (1 + exp (- (lambda * 0)) * (powerRZ (lambda * 0) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * 0) k / factorial k))).
Proof. apply (integral_upwards (fun u => 1 + exp (- (lambda * u))
  * (powerRZ (lambda * u) P / factorial P - sum 0 P (fun k => powerRZ (lambda * u) k / factorial k)))
  (fun u => 0 + (- (lambda * 1) * exp (- (lambda * u)) * (powerRZ (lambda * u) P / factorial P
  - sum 0 P (fun k => powerRZ (lambda * u) k / factorial k)) + exp (- (lambda * u))
  * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * u) (P - 1)) * (/ factorial P)
  - sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * u) (k - 1))
  * (/ factorial k))))) (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)) 0 v
  (step138 t w v H9 H13 H14 H15 H16)); intros u H17 H18; exact
  (conj (step139 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18)
  (step158 P lambda t w v u H2 H1 H9 H13 H14 H15 H16 H17 H18)). Qed.

Lemma step160 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  exp (- (lambda * v)) = / exp (lambda * v).
Proof. apply exp_opp; algebra. Qed.

Lemma step161 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  exp (lambda * v) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step162 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  powerRZ (lambda * v) P = powerRZ lambda P * powerRZ v P.
Proof. apply powerRZ_mult. Qed.

Lemma step163 (P : Z) (t w v : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  powerRZ v P = powerRZ v 1 * powerRZ v (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step164 (t w v : R) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  powerRZ v 1 = v ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step165 (lambda : R) (H1 : 0 < lambda) :
  exp (- (lambda * 0)) = 1.
Proof. apply exp_zero; algebra. Qed.

Lemma step166 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  sum 0 0 (fun j => powerRZ (lambda * v) j / factorial j) = 0 + powerRZ (lambda * v) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step167 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  powerRZ (lambda * v) 0 = (lambda * v) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step168 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * v) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step169 (lambda t w v : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) :
  lambda * sum 0 0 (fun j => powerRZ (lambda * v) j / factorial j)
  - lambda * powerRZ (lambda * v) 0 / factorial 0 = lambda * 1
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * v) (0 - 1)) * (/ factorial 0).
Proof. use (step166 lambda t w v H1 H9 H13 H14 H15 H16); use (step167 lambda t w v H1 H9 H13 H14 H15 H16); use step22;
  use (step168 lambda t w v H1 H9 H13 H14 H15 H16); algebra. Qed.

Lemma step170 (P : Z) (lambda t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * v) k = powerRZ lambda k * powerRZ v k.
Proof. apply powerRZ_mult. Qed.

Lemma step171 (P : Z) (t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H15 : 0 <= v)
  (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ v k = powerRZ v 1 * powerRZ v (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step172 (P : Z) (lambda t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * v) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * v) j / factorial j) - powerRZ (lambda * v) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * v) j / factorial j)); lia. Qed.

Lemma step173 (P : Z) (lambda t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * v) (k - 1) = powerRZ lambda (k - 1) * powerRZ v (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step174 (P : Z) (lambda t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) = IZR k * powerRZ (lambda * v) (k - 1).
Proof. apply if_false; pose proof (step71 P k H2 H7 H8); lia. Qed.

Lemma step175 (P : Z) (lambda t w v : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  lambda * sum 0 k (fun j => powerRZ (lambda * v) j / factorial j)
  - lambda * powerRZ (lambda * v) k / factorial k = lambda * sum 0 (k - 1)
  (fun j => powerRZ (lambda * v) j / factorial j) - lambda * powerRZ (lambda * v) (k - 1) / factorial (k - 1)
  + lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k).
Proof. use (step170 P lambda t w v k H2 H1 H9 H13 H14 H15 H16 H7 H8); use
  (step171 P t w v k H2 H9 H13 H14 H15 H16 H7 H8); use (step164 t w v H9 H13 H14 H15 H16); use (step63 P k H2 H7 H8);
  use (step172 P lambda t w v k H2 H1 H9 H13 H14 H15 H16 H7 H8); use
  (step173 P lambda t w v k H2 H1 H9 H13 H14 H15 H16 H7 H8); use (step66 P lambda k H2 H1 H7 H8); use
  (step67 lambda H1); use (step69 lambda H1); use (step16 lambda H1); use (step70 P k H2 H7 H8); use
  (step174 P lambda t w v k H2 H1 H9 H13 H14 H15 H16 H7 H8); algebra. Qed.

Lemma step176 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k))
  = lambda * sum 0 P (fun j => powerRZ (lambda * v) j / factorial j) - lambda * powerRZ (lambda * v) P / factorial P.
Proof. apply (sum_telescopes (fun k => lambda * sum 0 k (fun j => powerRZ (lambda * v) j / factorial j)
  - lambda * powerRZ (lambda * v) k / factorial k)); [lia | exact (step169 lambda t w v H1 H9 H13 H14 H15 H16) | intros
  k H7 H8; exact (step175 P lambda t w v k H2 H1 H9 H13 H14 H15 H16 H7 H8)]. Qed.

Lemma step177 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * v) (P - 1)) = IZR P * powerRZ (lambda * v) (P - 1).
Proof. apply if_false; pose proof (step75 P H2); lia. Qed.

Lemma step178 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  powerRZ (lambda * v) (P - 1) = powerRZ lambda (P - 1) * powerRZ v (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step179 (P : Z) (lambda t w v : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H15 : 0 <= v) (H16 : v <= w) :
  integral 0 v (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)) = 1 - 0
  + (- (lambda * 1) * exp (- (lambda * v)) * ((IZR P - lambda * v) / lambda
  * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k) + v * powerRZ (lambda * v) P / factorial P)
  + exp (- (lambda * v)) * ((0 - lambda * 1) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k)
  + (IZR P - lambda * v) / lambda * sum 0 P (fun k => lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k))
  + (1 * powerRZ (lambda * v) P + v * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P
  * powerRZ (lambda * v) (P - 1)))) * (/ factorial P))).
Proof. use (step159 P lambda t w v H2 H1 H9 H13 H14 H15 H16); use (step160 lambda t w v H1 H9 H13 H14 H15 H16); use
  (step161 lambda t w v H1 H9 H13 H14 H15 H16); use (step162 P lambda t w v H2 H1 H9 H13 H14 H15 H16); use
  (step163 P t w v H2 H9 H13 H14 H15 H16); use (step164 t w v H9 H13 H14 H15 H16); use (step44 P H2); use
  (step165 lambda H1); use (step116 P lambda H2 H1); use (step117 P H2); use (step115 P lambda H2 H1); use
  (step16 lambda H1); use (step176 P lambda t w v H2 H1 H9 H13 H14 H15 H16); use
  (step177 P lambda t w v H2 H1 H9 H13 H14 H15 H16); use (step178 P lambda t w v H2 H1 H9 H13 H14 H15 H16); use
  (step78 P lambda H2 H1); use (step67 lambda H1); use (step69 lambda H1); algebra. Qed.

Lemma step180 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  integral 0 w (fun v => integral 0 v (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u))
  / factorial (P - 1))) = w - IZR P / lambda + exp (- (lambda * w))
  * ((IZR P - lambda * w) / lambda * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k)
  + w * powerRZ (lambda * w) P / factorial P) - (0 - IZR P / lambda
  + exp (- (lambda * 0)) * ((IZR P - lambda * 0) / lambda * sum 0 P (fun k => powerRZ (lambda * 0) k / factorial k)
  + 0 * powerRZ (lambda * 0) P / factorial P)).
Proof. apply (integral_upwards (fun v => v - IZR P / lambda + exp (- (lambda * v))
  * ((IZR P - lambda * v) / lambda * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k)
  + v * powerRZ (lambda * v) P / factorial P)) (fun v => 1 - 0
  + (- (lambda * 1) * exp (- (lambda * v)) * ((IZR P - lambda * v) / lambda
  * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k) + v * powerRZ (lambda * v) P / factorial P)
  + exp (- (lambda * v)) * ((0 - lambda * 1) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * v) k / factorial k)
  + (IZR P - lambda * v) / lambda * sum 0 P (fun k => lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * v) (k - 1)) * (/ factorial k))
  + (1 * powerRZ (lambda * v) P + v * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P
  * powerRZ (lambda * v) (P - 1)))) * (/ factorial P)))) (fun v => integral 0 v
  (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1))) 0 w
  (step136 t w H9 H13 H14)); intros v H15 H16; exact (conj (step137 P lambda t w v H2 H1 H9 H13 H14 H15 H16)
  (step179 P lambda t w v H2 H1 H9 H13 H14 H15 H16)). Qed.

Lemma step181 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  exp (- (lambda * w)) = / exp (lambda * w).
Proof. apply exp_opp; algebra. Qed.

Lemma step182 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  exp (lambda * w) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step183 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  powerRZ (lambda * w) P = powerRZ lambda P * powerRZ w P.
Proof. apply powerRZ_mult. Qed.

Lemma step184 (P : Z) (t w : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  powerRZ w P = powerRZ w 1 * powerRZ w (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step185 (t w : R) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  powerRZ w 1 = w ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step186 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  sum 0 0 (fun j => powerRZ (lambda * w) j / factorial j) = 0 + powerRZ (lambda * w) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step187 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  powerRZ (lambda * w) 0 = (lambda * w) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step188 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * w) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step189 (lambda t w : R) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  lambda * sum 0 0 (fun j => powerRZ (lambda * w) j / factorial j)
  - lambda * powerRZ (lambda * w) 0 / factorial 0 = lambda * 1
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * w) (0 - 1)) * (/ factorial 0).
Proof. use (step186 lambda t w H1 H9 H13 H14); use (step187 lambda t w H1 H9 H13 H14); use step22; use
  (step188 lambda t w H1 H9 H13 H14); algebra. Qed.

Lemma step190 (P : Z) (lambda t w : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * w) k = powerRZ lambda k * powerRZ w k.
Proof. apply powerRZ_mult. Qed.

Lemma step191 (P : Z) (t w : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) (H7 : (0 < k)%Z)
  (H8 : (k <= P)%Z) :
  powerRZ w k = powerRZ w 1 * powerRZ w (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step192 (P : Z) (lambda t w : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * w) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * w) j / factorial j) - powerRZ (lambda * w) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * w) j / factorial j)); lia. Qed.

Lemma step193 (P : Z) (lambda t w : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  powerRZ (lambda * w) (k - 1) = powerRZ lambda (k - 1) * powerRZ w (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step194 (P : Z) (lambda t w : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1)) = IZR k * powerRZ (lambda * w) (k - 1).
Proof. apply if_false; pose proof (step71 P k H2 H7 H8); lia. Qed.

Lemma step195 (P : Z) (lambda t w : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w)
  (H14 : w <= t) (H7 : (0 < k)%Z) (H8 : (k <= P)%Z) :
  lambda * sum 0 k (fun j => powerRZ (lambda * w) j / factorial j)
  - lambda * powerRZ (lambda * w) k / factorial k = lambda * sum 0 (k - 1)
  (fun j => powerRZ (lambda * w) j / factorial j) - lambda * powerRZ (lambda * w) (k - 1) / factorial (k - 1)
  + lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1)) * (/ factorial k).
Proof. use (step190 P lambda t w k H2 H1 H9 H13 H14 H7 H8); use (step191 P t w k H2 H9 H13 H14 H7 H8); use
  (step185 t w H9 H13 H14); use (step63 P k H2 H7 H8); use (step192 P lambda t w k H2 H1 H9 H13 H14 H7 H8); use
  (step193 P lambda t w k H2 H1 H9 H13 H14 H7 H8); use (step66 P lambda k H2 H1 H7 H8); use (step67 lambda H1); use
  (step69 lambda H1); use (step16 lambda H1); use (step70 P k H2 H7 H8); use
  (step194 P lambda t w k H2 H1 H9 H13 H14 H7 H8); algebra. Qed.

Lemma step196 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1)) * (/ factorial k))
  = lambda * sum 0 P (fun j => powerRZ (lambda * w) j / factorial j) - lambda * powerRZ (lambda * w) P / factorial P.
Proof. apply (sum_telescopes (fun k => lambda * sum 0 k (fun j => powerRZ (lambda * w) j / factorial j)
  - lambda * powerRZ (lambda * w) k / factorial k)); [lia | exact (step189 lambda t w H1 H9 H13 H14) | intros k H7 H8;
  exact (step195 P lambda t w k H2 H1 H9 H13 H14 H7 H8)]. Qed.

Lemma step197 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * w) (P - 1)) = IZR P * powerRZ (lambda * w) (P - 1).
Proof. apply if_false; pose proof (step75 P H2); lia. Qed.

Lemma step198 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  powerRZ (lambda * w) (P - 1) = powerRZ lambda (P - 1) * powerRZ w (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step199 (P : Z) (lambda t w : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H13 : 0 <= w) (H14 : w <= t) :
  integral 0 w (fun v => integral 0 v (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u))
  / factorial (P - 1))) = 1 * (2 * w ^ 1) * (/ 2) - IZR P * 1 * (/ lambda) + 0
  - (- (lambda * 1) * exp (- (lambda * w)) * (/ (2 * lambda))
  * ((lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k) + w * (IZR P - lambda * w) * powerRZ (lambda * w) P
  / factorial P) + exp (- (lambda * w)) / (2 * lambda) * ((lambda ^ 2 * (1 * (2 * w ^ 1)) - 2 * IZR P * lambda * 1 + 0
  + 0) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k)
  + (lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P - lambda * w) + w * (0 - lambda * 1)) * powerRZ (lambda * w) P
  + w * (IZR P - lambda * w) * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * w) (P - 1))))
  * (/ factorial P))).
Proof. use (step180 P lambda t w H2 H1 H9 H13 H14); use (step16 lambda H1); use (step181 lambda t w H1 H9 H13 H14); use
  (step182 lambda t w H1 H9 H13 H14); use (step183 P lambda t w H2 H1 H9 H13 H14); use (step184 P t w H2 H9 H13 H14);
  use (step185 t w H9 H13 H14); use (step44 P H2); use (step165 lambda H1); use (step115 P lambda H2 H1); use
  (step116 P lambda H2 H1); use (step117 P H2); use (step196 P lambda t w H2 H1 H9 H13 H14); use
  (step197 P lambda t w H2 H1 H9 H13 H14); use (step198 P lambda t w H2 H1 H9 H13 H14); use (step78 P lambda H2 H1);
  use (step67 lambda H1); use (step69 lambda H1); algebra. Qed.

Lemma step200 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  integral 0 t (fun w => integral 0 w (fun v => integral 0 v
  (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)))) = t ^ 2 / 2
  - IZR P * t / lambda + IZR P * (IZR P + 1) / (2 * lambda ^ 2)
  - exp (- (lambda * t)) / (2 * lambda) * ((lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * t) k / factorial k) + t * (IZR P - lambda * t) * powerRZ (lambda * t) P
  / factorial P) - (0 ^ 2 / 2 - IZR P * 0 / lambda + IZR P * (IZR P + 1) / (2 * lambda ^ 2)
  - exp (- (lambda * 0)) / (2 * lambda) * ((lambda ^ 2 * 0 ^ 2 - 2 * IZR P * lambda * 0 + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * 0) k / factorial k) + 0 * (IZR P - lambda * 0) * powerRZ (lambda * 0) P
  / factorial P)).
Proof. apply (integral_upwards (fun w => w ^ 2 / 2 - IZR P * w / lambda + IZR P * (IZR P + 1) / (2 * lambda ^ 2)
  - exp (- (lambda * w)) / (2 * lambda) * ((lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k) + w * (IZR P - lambda * w) * powerRZ (lambda * w) P
  / factorial P)) (fun w => 1 * (2 * w ^ 1) * (/ 2) - IZR P * 1 * (/ lambda) + 0
  - (- (lambda * 1) * exp (- (lambda * w)) * (/ (2 * lambda))
  * ((lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k) + w * (IZR P - lambda * w) * powerRZ (lambda * w) P
  / factorial P) + exp (- (lambda * w)) / (2 * lambda) * ((lambda ^ 2 * (1 * (2 * w ^ 1)) - 2 * IZR P * lambda * 1 + 0
  + 0) * (/ lambda) * sum 0 P (fun k => powerRZ (lambda * w) k / factorial k)
  + (lambda ^ 2 * w ^ 2 - 2 * IZR P * lambda * w + IZR P ^ 2 + IZR P) / lambda
  * sum 0 P (fun k => lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * w) (k - 1))
  * (/ factorial k)) + ((1 * (IZR P - lambda * w) + w * (0 - lambda * 1)) * powerRZ (lambda * w) P
  + w * (IZR P - lambda * w) * (lambda * 1 * (if Z_le_dec P 0 then 0 else IZR P * powerRZ (lambda * w) (P - 1))))
  * (/ factorial P)))) (fun w => integral 0 w (fun v => integral 0 v
  (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)))) 0 t (step134 t H9));
  intros w H13 H14; exact (conj (step135 P lambda t w H2 H1 H9 H13 H14) (step199 P lambda t w H2 H1 H9 H13 H14)). Qed.

Lemma step201 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  exp (- (lambda * t)) = / exp (lambda * t).
Proof. apply exp_opp; algebra. Qed.

Lemma step202 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  exp (lambda * t) <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply exp_pos. Qed.

Lemma step203 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) P = powerRZ lambda P * powerRZ t P.
Proof. apply powerRZ_mult. Qed.

Lemma step204 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) :
  powerRZ t P = powerRZ t 1 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step205 (t : R) (H9 : 0 <= t) :
  powerRZ t 1 = t ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step206 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j) = 0 + powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step207 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) 0 = (lambda * t) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step208 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (0 + 1) = (lambda * t) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step209 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - 0)
  * powerRZ (lambda * t) (0 + 1) / factorial 0 = (IZR P - 0) * (IZR P - 0 + 1) * powerRZ (lambda * t) 0 / factorial 0.
Proof. use (step206 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step208 lambda t H1 H9); algebra.
  Qed.

Lemma step210 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k + 1) = powerRZ lambda (k + 1) * powerRZ t (k + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step211 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t (k + 1) = powerRZ t 2 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step212 (t : R) (H9 : 0 <= t) :
  powerRZ t 2 = t ^ 2.
Proof. apply power_nat; lia. Qed.

Lemma step213 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step214 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) k = powerRZ lambda k * powerRZ t k.
Proof. apply powerRZ_mult. Qed.

Lemma step215 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t k = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step216 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k - 1 + 1) = powerRZ lambda (k - 1 + 1) * powerRZ t (k - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step217 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t (k - 1 + 1) = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step218 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H7 : (0 < k)%Z)
  (H4 : (k <= P - 1)%Z) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k = (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (k - 1)) * powerRZ (lambda * t) (k - 1 + 1) / factorial (k - 1)
  + (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k.
Proof. use (step210 P lambda t k H2 H1 H9 H7 H4); use (step26 P lambda k H2 H1 H7 H4); use (step27 lambda H1); use
  (step211 P t k H2 H9 H7 H4); use (step212 t H9); use (step30 P k H2 H7 H4); use
  (step213 P lambda t k H2 H1 H9 H7 H4); use (step214 P lambda t k H2 H1 H9 H7 H4); use (step215 P t k H2 H9 H7 H4);
  use (step205 t H9); use (step216 P lambda t k H2 H1 H9 H7 H4); use (step36 P lambda k H2 H1 H7 H4); use
  (step217 P t k H2 H9 H7 H4); use (step38 P k H2 H7 H4); algebra. Qed.

Lemma step219 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k) =
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (P - 1)) * powerRZ (lambda * t) (P - 1 + 1) / factorial (P - 1).
Proof. apply (sum_telescopes (fun k => (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k)); [lia | exact (step209 P lambda t H2 H1 H9) | intros k H7 H4; exact
  (step218 P lambda t k H2 H1 H9 H7 H4)]. Qed.

Lemma step220 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 P
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_next _ _ P (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step221 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (P - 1 + 1) = powerRZ lambda (P - 1 + 1) * powerRZ t (P - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step222 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) :
  powerRZ t (P - 1 + 1) = powerRZ t 1 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step223 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * integral 0 t (fun w => integral 0 w (fun v => integral 0 v
  (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)))) = lambda * t ^ 2 / 2
  - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step200 P lambda t H2 H1 H9); use (step16 lambda H1); use (step201 lambda t H1 H9); use
  (step202 lambda t H1 H9); use (step203 P lambda t H2 H1 H9); use (step204 P t H2 H9); use (step205 t H9); use
  (step44 P H2); use (step165 lambda H1); use (step115 P lambda H2 H1); use (step116 P lambda H2 H1); use
  (step117 P H2); use (step219 P lambda t H2 H1 H9); use (step220 P lambda t H2 H1 H9); use
  (step221 P lambda t H2 H1 H9); use (step46 P lambda H2 H1); use (step222 P t H2 H9); use (step48 P H2); algebra. Qed.

Lemma step224 :
  forall (P : Z) (lambda t : R), (1 <= P)%Z -> 0 < lambda -> 0 <= t -> lambda
  * integral 0 t (fun w => integral 0 w (fun v => integral 0 v
  (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1)))) = lambda * t ^ 2 / 2
  - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda t H2 H1 H9; exact (step223 P lambda t H2 H1 H9). Qed.

Lemma step225 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H22 : 0 < t) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)).
Proof. reflexivity. Qed.

Lemma step226 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H19 : (j <= P - 1)%Z) :
  (0 <= j)%Z.
Proof. assumption. Qed.

Lemma step227 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H20 : (j <= P - 2)%Z) :
  (0 <= j + 1)%Z.
Proof. lia. Qed.

Lemma step228 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H21 : (j <= P - 3)%Z) :
  (0 <= j + 2)%Z.
Proof. lia. Qed.

Lemma step229 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  C1 (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (lambda * 1 * exp (lambda * t) * (/ (2 * lambda)) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  + exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * t) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))))) t.
Proof. exact (C1_minus (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t))))
  (C1_scale (IZR P) (C1_id t))) (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_scale lambda (C1_id t)) (C1_exp (lambda * t))))
  (C1_plus (C1_minus (C1_scale (IZR P * (IZR P + 1)) (C1_sum (fun j t => powerRZ (lambda * t) j / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j)) 0%Z
  (P - 1)%Z t (fun j H11 H19 => (C1_times (/ factorial j) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power j (lambda * t) (step226 P j H2 H11 H19))))))) (C1_scale (2 * IZR P)
  (C1_sum (fun j t => powerRZ (lambda * t) (j + 1) / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * t) (j + 1 - 1))
  * (/ factorial j)) 0%Z (P - 2)%Z t (fun j H11 H20 => (C1_times (/ factorial j)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (j + 1)%Z (lambda * t) (step227 P j H2 H11 H20))))))))
  (C1_sum (fun j t => powerRZ (lambda * t) (j + 2) / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)) 0%Z (P - 3)%Z t (fun j H11 H21 => (C1_times (/ factorial j)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (j + 2)%Z (lambda * t) (step228 P j H2 H11 H21)))))))))
  (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t))))
  (C1_scale (IZR P) (C1_id t))) (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power k (lambda * t) (step6 P k H2 H3 H4)))))))))). Qed.

Lemma step230 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H19 : (j <= P - 1)%Z) (H23 : (0 < j)%Z) :
  (0 <= j - 1)%Z.
Proof. lia. Qed.

Lemma step231 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H20 : (j <= P - 2)%Z) (H47 : (0 < j + 1)%Z) :
  (0 <= j + 1 - 1)%Z.
Proof. lia. Qed.

Lemma step232 (P j : Z) (H2 : (1 <= P)%Z) (H11 : (0 <= j)%Z) (H21 : (j <= P - 3)%Z) (H49 : (0 < j + 2)%Z) :
  (0 <= j + 2 - 1)%Z.
Proof. lia. Qed.

Lemma step233 (P k : Z) (H2 : (1 <= P)%Z) (H3 : (0 <= k)%Z) (H4 : (k <= P - 1)%Z) (H7 : (0 < k)%Z) :
  (0 <= k - 1)%Z.
Proof. lia. Qed.

Lemma step234 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H52 : t = 0) :
  C1 (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (lambda * 1 * exp (lambda * t) * (/ (2 * lambda)) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  + exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * t) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)))))
  (fun t => lambda * (1 * (2 * (1 * (1 * t ^ 0)))) * (/ 2) - 0 + 0
  - (lambda * 1 * (lambda * 1 * exp (lambda * t)) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  + lambda * 1 * exp (lambda * t) * (/ (2 * lambda)) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1))
  * (/ factorial j)) - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1
  * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * t) (j + 1 - 1)) * (/ factorial j))
  + sum 0 (P - 3) (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * powerRZ (lambda * t) (j + 2 - 1)) * (/ factorial j))) + (lambda * 1 * exp (lambda * t) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => lambda * 1
  * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * t) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j))) + exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j
  * (lambda * 1 * (if Z_le_dec (j - 1) 0 then 0 else IZR (j - 1) * powerRZ (lambda * t) (j - 1 - 1))))
  * (/ factorial j)) - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1
  * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * (lambda * 1
  * (if Z_le_dec (j + 1 - 1) 0 then 0 else IZR (j + 1 - 1) * powerRZ (lambda * t) (j + 1 - 1 - 1)))) * (/ factorial j))
  + sum 0 (P - 3) (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * (lambda * 1 * (if Z_le_dec (j + 2 - 1) 0 then 0 else IZR (j + 2 - 1) * powerRZ (lambda * t) (j + 2 - 1 - 1))))
  * (/ factorial j))))) - (lambda * (1 * (2 * (1 * (1 * t ^ 0)))) * (/ 2) - 0 + 0
  - (- (lambda * 1) * (- (lambda * 1) * exp (- (lambda * t))) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k) +
  - (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda)) * sum 0 (P - 1)
  (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))
  + (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * (lambda * 1
  * (if Z_le_dec (k - 1) 0 then 0 else IZR (k - 1) * powerRZ (lambda * t) (k - 1 - 1))))) * (/ factorial k)))))) t.
Proof. exact (C1_minus (C1_minus (C1_plus (C1_minus (C1_times (/ 2)
  (C1_scale lambda (C1_scale 1 (C1_scale 2 (C1_comp (C1_id t) (C1_pow 0 t)))))) (C1_const (IZR P * 1) t))
  (C1_const 0 t)) (C1_plus (C1_mult (C1_times (/ (2 * lambda))
  (C1_scale (lambda * 1) (C1_comp (C1_scale lambda (C1_id t)) (C1_exp (lambda * t)))))
  (C1_plus (C1_minus (C1_scale (IZR P * (IZR P + 1)) (C1_sum (fun j t => powerRZ (lambda * t) j / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j)) 0%Z
  (P - 1)%Z t (fun j H11 H19 => (C1_times (/ factorial j) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power j (lambda * t) (step226 P j H2 H11 H19))))))) (C1_scale (2 * IZR P)
  (C1_sum (fun j t => powerRZ (lambda * t) (j + 1) / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * t) (j + 1 - 1))
  * (/ factorial j)) 0%Z (P - 2)%Z t (fun j H11 H20 => (C1_times (/ factorial j)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (j + 1)%Z (lambda * t) (step227 P j H2 H11 H20))))))))
  (C1_sum (fun j t => powerRZ (lambda * t) (j + 2) / factorial j)
  (fun j t => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)) 0%Z (P - 3)%Z t (fun j H11 H21 => (C1_times (/ factorial j)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (j + 2)%Z (lambda * t) (step228 P j H2 H11 H21))))))))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_scale lambda (C1_id t)) (C1_exp (lambda * t))))
  (C1_plus (C1_minus (C1_scale (IZR P * (IZR P + 1)) (C1_sum (fun j t => lambda * 1
  * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j))
  (fun j t => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j
  * (lambda * 1 * (if Z_le_dec (j - 1) 0 then 0 else IZR (j - 1) * powerRZ (lambda * t) (j - 1 - 1))))
  * (/ factorial j)) 0%Z (P - 1)%Z t (fun j H11 H19 => (C1_times (/ factorial j)
  (C1_scale (lambda * 1) (C1_if _ (Z_le_dec j 0) (fun t => 0) (fun t => 0)
  (fun t => IZR j * powerRZ (lambda * t) (j - 1)) (fun t => IZR j
  * (lambda * 1 * (if Z_le_dec (j - 1) 0 then 0 else IZR (j - 1) * powerRZ (lambda * t) (j - 1 - 1)))) t
  (fun H46 => (C1_const 0 t)) (fun Hnot => let H23 : (0 < j)%Z := ltac:(lia) in
  (C1_scale (IZR j) (C1_comp (C1_scale lambda (C1_id t)) (C1_power (j - 1)%Z (lambda * t)
  (step230 P j H2 H11 H19 H23))))))))))) (C1_scale (2 * IZR P)
  (C1_sum (fun j t => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * t) (j + 1 - 1))
  * (/ factorial j)) (fun j t => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * (lambda * 1 * (if Z_le_dec (j + 1 - 1) 0 then 0 else IZR (j + 1 - 1) * powerRZ (lambda * t) (j + 1 - 1 - 1))))
  * (/ factorial j)) 0%Z (P - 2)%Z t (fun j H11 H20 => (C1_times (/ factorial j)
  (C1_scale (lambda * 1) (C1_if _ (Z_le_dec (j + 1) 0) (fun t => 0) (fun t => 0)
  (fun t => IZR (j + 1) * powerRZ (lambda * t) (j + 1 - 1)) (fun t => IZR (j + 1)
  * (lambda * 1 * (if Z_le_dec (j + 1 - 1) 0 then 0 else IZR (j + 1 - 1) * powerRZ (lambda * t) (j + 1 - 1 - 1)))) t
  (fun H48 => (C1_const 0 t)) (fun Hnot => let H47 : (0 < j + 1)%Z := ltac:(lia) in
  (C1_scale (IZR (j + 1)) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power (j + 1 - 1)%Z (lambda * t) (step231 P j H2 H11 H20 H47))))))))))))
  (C1_sum (fun j t => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)) (fun j t => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * (lambda * 1 * (if Z_le_dec (j + 2 - 1) 0 then 0 else IZR (j + 2 - 1) * powerRZ (lambda * t) (j + 2 - 1 - 1))))
  * (/ factorial j)) 0%Z (P - 3)%Z t (fun j H11 H21 => (C1_times (/ factorial j)
  (C1_scale (lambda * 1) (C1_if _ (Z_le_dec (j + 2) 0) (fun t => 0) (fun t => 0)
  (fun t => IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1)) (fun t => IZR (j + 2)
  * (lambda * 1 * (if Z_le_dec (j + 2 - 1) 0 then 0 else IZR (j + 2 - 1) * powerRZ (lambda * t) (j + 2 - 1 - 1)))) t
  (fun H50 => (C1_const 0 t)) (fun Hnot => let H49 : (0 < j + 2)%Z := ltac:(lia) in
  (C1_scale (IZR (j + 2)) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power (j + 2 - 1)%Z (lambda * t) (step232 P j H2 H11 H21 H49))))))))))))))
  (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda
  (C1_scale 1 (C1_scale 2 (C1_comp (C1_id t) (C1_pow 0 t)))))) (C1_const (IZR P * 1) t)) (C1_const 0 t))
  (C1_plus (C1_mult (C1_times (/ (2 * lambda)) (C1_scale (- (lambda * 1))
  (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t))))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power k (lambda * t) (step6 P k H2 H3 H4))))))))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) *
  (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * (lambda * 1 * (if Z_le_dec (k - 1) 0 then 0 else IZR (k - 1)
  * powerRZ (lambda * t) (k - 1 - 1))))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_scale (lambda * 1) (C1_if _ (Z_le_dec k 0) (fun t => 0) (fun t => 0)
  (fun t => IZR k * powerRZ (lambda * t) (k - 1)) (fun t => IZR k
  * (lambda * 1 * (if Z_le_dec (k - 1) 0 then 0 else IZR (k - 1) * powerRZ (lambda * t) (k - 1 - 1)))) t
  (fun H51 => (C1_const 0 t)) (fun Hnot => let H7 : (0 < k)%Z := ltac:(lia) in
  (C1_scale (IZR k) (C1_comp (C1_scale lambda (C1_id t)) (C1_power (k - 1)%Z (lambda * t)
  (step233 P k H2 H3 H4 H7))))))))))))))). Qed.

Lemma step235 (lambda : R) (H1 : 0 < lambda) :
  exp (lambda * 0) = 1.
Proof. apply exp_zero; algebra. Qed.

Lemma step236 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) :
  powerRZ (lambda * 0) j = powerRZ lambda j * powerRZ 0 j.
Proof. apply powerRZ_mult. Qed.

Lemma step237 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) :
  powerRZ 0 j = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step238 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) :
  factorial j <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step239 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) :
  1 = 1 + powerRZ (lambda * 0) j / factorial j.
Proof. use (step236 P lambda j H2 H1 H24 H26 H23 H19); use (step237 P j H2 H24 H26 H23 H19); use
  (step238 P j H2 H24 H26 H23 H19); algebra. Qed.

Lemma step240 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j) = 1.
Proof. apply (sum_telescopes (fun j => 1)); [lia | exact (step111 lambda H1) | intros j H23 H19; exact
  (step239 P lambda j H2 H1 H24 H26 H23 H19)]. Qed.

Lemma step241 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (0 + 1) = (lambda * 0) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step242 (lambda : R) (H1 : 0 < lambda) :
  0 = powerRZ (lambda * 0) (0 + 1) / factorial 0.
Proof. use (step241 lambda H1); use step22; algebra. Qed.

Lemma step243 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ (lambda * 0) (j + 1) = powerRZ lambda (j + 1) * powerRZ 0 (j + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step244 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ lambda (j + 1) = powerRZ lambda j * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step245 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H20 : (j <= P - 2)%Z) :
  powerRZ 0 (j + 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step246 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H20 : (j <= P - 2)%Z) :
  factorial j <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step247 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  0 = 0 + powerRZ (lambda * 0) (j + 1) / factorial j.
Proof. use (step243 P lambda j H2 H1 H24 H26 H23 H20); use (step244 P lambda j H2 H1 H24 H26 H23 H20); use
  (step27 lambda H1); use (step245 P j H2 H24 H26 H23 H20); use (step246 P j H2 H24 H26 H23 H20); algebra. Qed.

Lemma step248 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j) = 0.
Proof. apply (sum_telescopes (fun j => 0)); [lia | exact (step242 lambda H1) | intros j H23 H20; exact
  (step247 P lambda j H2 H1 H24 H26 H23 H20)]. Qed.

Lemma step249 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (0 + 2) = (lambda * 0) ^ 2.
Proof. apply power_nat; lia. Qed.

Lemma step250 (lambda : R) (H1 : 0 < lambda) :
  0 = powerRZ (lambda * 0) (0 + 2) / factorial 0.
Proof. use (step249 lambda H1); use step22; algebra. Qed.

Lemma step251 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ (lambda * 0) (j + 2) = powerRZ lambda (j + 2) * powerRZ 0 (j + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step252 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ lambda (j + 2) = powerRZ lambda j * powerRZ lambda 2.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step253 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda 2 = lambda ^ 2.
Proof. apply power_nat; lia. Qed.

Lemma step254 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H21 : (j <= P - 3)%Z) :
  powerRZ 0 (j + 2) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step255 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H21 : (j <= P - 3)%Z) :
  factorial j <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step256 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  0 = 0 + powerRZ (lambda * 0) (j + 2) / factorial j.
Proof. use (step251 P lambda j H2 H1 H24 H26 H23 H21); use (step252 P lambda j H2 H1 H24 H26 H23 H21); use
  (step253 lambda H1); use (step254 P j H2 H24 H26 H23 H21); use (step255 P j H2 H24 H26 H23 H21); algebra. Qed.

Lemma step257 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j) = 0.
Proof. apply (sum_telescopes (fun j => 0)); [lia | exact (step250 lambda H1) | intros j H23 H21; exact
  (step256 P lambda j H2 H1 H24 H26 H23 H21)]. Qed.

Lemma step258 :
  (0 <> 1)%Z.
Proof. lia. Qed.

Lemma step259 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 0 1 then lambda else if Z.eq_dec 0 0 then 0 else lambda) = (if Z.eq_dec 0 0 then 0 else lambda).
Proof. apply if_false; exact step258. Qed.

Lemma step260 :
  (0 = 0)%Z.
Proof. lia. Qed.

Lemma step261 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 0 0 then 0 else lambda) = 0.
Proof. apply if_true; exact step260. Qed.

Lemma step262 (lambda : R) (H1 : 0 < lambda) :
  (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1)) = 0.
Proof. apply if_true; exact step58. Qed.

Lemma step263 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 0 1 then lambda else if Z.eq_dec 0 0 then 0 else lambda) = lambda * 1
  * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1)) * (/ factorial 0).
Proof. use (step259 lambda H1); use (step261 lambda H1); use (step262 lambda H1); use step22; algebra. Qed.

Lemma step264 :
  (1 = 1)%Z.
Proof. lia. Qed.

Lemma step265 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 1 1 then lambda else if Z.eq_dec 1 0 then 0 else lambda) = lambda.
Proof. apply if_true; exact step264. Qed.

Lemma step266 :
  (1 - 1 <> 1)%Z.
Proof. lia. Qed.

Lemma step267 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec (1 - 1) 1 then lambda else if Z.eq_dec (1 - 1) 0 then 0 else lambda) =
  (if Z.eq_dec (1 - 1) 0 then 0 else lambda).
Proof. apply if_false; exact step266. Qed.

Lemma step268 :
  (1 - 1 = 0)%Z.
Proof. lia. Qed.

Lemma step269 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec (1 - 1) 0 then 0 else lambda) = 0.
Proof. apply if_true; exact step268. Qed.

Lemma step270 :
  (0 < 1)%Z.
Proof. lia. Qed.

Lemma step271 (lambda : R) (H1 : 0 < lambda) :
  (if Z_le_dec 1 0 then 0 else 1 * powerRZ (lambda * 0) (1 - 1)) = 1 * powerRZ (lambda * 0) (1 - 1).
Proof. apply if_false; pose proof step270; lia. Qed.

Lemma step272 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (1 - 1) = (lambda * 0) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step273 :
  factorial 1 = 1.
Proof. apply (factorial_value 1); [lia | now vm_compute]. Qed.

Lemma step274 :
  / factorial 1 = / 1.
Proof. refine (@f_equal R R (fun x => / x) (factorial 1) 1 _); exact step273. Qed.

Lemma step275 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 1 1 then lambda else if Z.eq_dec 1 0 then 0 else lambda) =
  (if Z.eq_dec (1 - 1) 1 then lambda else if Z.eq_dec (1 - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec 1 0 then 0 else 1 * powerRZ (lambda * 0) (1 - 1)) * (/ factorial 1).
Proof. use (step265 lambda H1); use (step267 lambda H1); use (step269 lambda H1); use (step271 lambda H1); use
  (step272 lambda H1); use step274; algebra. Qed.

Lemma step276 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H28 : (j = 1)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. assert (Heq : (j = 1)%Z) by assumption; revert H2 H1 H24 H26 H23 H19 H28; rewrite Heq; intros H2 H1 H24 H26 _
  H30 _; exact (step275 lambda H1). Qed.

Lemma step277 :
  (2 <> 1)%Z.
Proof. lia. Qed.

Lemma step278 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 2 1 then lambda else if Z.eq_dec 2 0 then 0 else lambda) = (if Z.eq_dec 2 0 then 0 else lambda).
Proof. apply if_false; exact step277. Qed.

Lemma step279 :
  (2 <> 0)%Z.
Proof. lia. Qed.

Lemma step280 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 2 0 then 0 else lambda) = lambda.
Proof. apply if_false; exact step279. Qed.

Lemma step281 :
  (2 - 1 = 1)%Z.
Proof. lia. Qed.

Lemma step282 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec (2 - 1) 1 then lambda else if Z.eq_dec (2 - 1) 0 then 0 else lambda) = lambda.
Proof. apply if_true; exact step281. Qed.

Lemma step283 :
  (0 < 2)%Z.
Proof. lia. Qed.

Lemma step284 (lambda : R) (H1 : 0 < lambda) :
  (if Z_le_dec 2 0 then 0 else 2 * powerRZ (lambda * 0) (2 - 1)) = 2 * powerRZ (lambda * 0) (2 - 1).
Proof. apply if_false; pose proof step283; lia. Qed.

Lemma step285 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (2 - 1) = (lambda * 0) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step286 :
  factorial 2 = 2.
Proof. apply (factorial_value 2); [lia | now vm_compute]. Qed.

Lemma step287 :
  / factorial 2 = / 2.
Proof. refine (@f_equal R R (fun x => / x) (factorial 2) 2 _); exact step286. Qed.

Lemma step288 (lambda : R) (H1 : 0 < lambda) :
  (if Z.eq_dec 2 1 then lambda else if Z.eq_dec 2 0 then 0 else lambda) =
  (if Z.eq_dec (2 - 1) 1 then lambda else if Z.eq_dec (2 - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec 2 0 then 0 else 2 * powerRZ (lambda * 0) (2 - 1)) * (/ factorial 2).
Proof. use (step278 lambda H1); use (step280 lambda H1); use (step282 lambda H1); use (step284 lambda H1); use
  (step285 lambda H1); use step287; algebra. Qed.

Lemma step289 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H31 : (j - 1 = 1)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. assert (Heq : (j = 2)%Z) by lia; revert H2 H1 H24 H26 H23 H19 H29 H31; rewrite Heq; intros H2 H1 H24 H26 _ H33 _
  _; exact (step288 lambda H1). Qed.

Lemma step290 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H34 : (j - 1 = 0)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. exfalso; lia. Qed.

Lemma step291 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  (j <> 1)%Z.
Proof. assumption. Qed.

Lemma step292 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) = (if Z.eq_dec j 0 then 0 else lambda).
Proof. apply if_false; exact (step291 P j H2 H24 H26 H23 H19 H29 H32 H35 H36). Qed.

Lemma step293 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  (j <> 0)%Z.
Proof. lia. Qed.

Lemma step294 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z.eq_dec j 0 then 0 else lambda) = lambda.
Proof. apply if_false; exact (step293 P j H2 H24 H26 H23 H19 H29 H32 H35 H36). Qed.

Lemma step295 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  (j - 1 <> 1)%Z.
Proof. assumption. Qed.

Lemma step296 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 0 then 0 else lambda).
Proof. apply if_false; exact (step295 P j H2 H24 H26 H23 H19 H29 H32 H35 H36). Qed.

Lemma step297 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  (j - 1 <> 0)%Z.
Proof. assumption. Qed.

Lemma step298 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z.eq_dec (j - 1) 0 then 0 else lambda) = lambda.
Proof. apply if_false; exact (step297 P j H2 H24 H26 H23 H19 H29 H32 H35 H36). Qed.

Lemma step299 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  (0 < j)%Z.
Proof. assumption. Qed.

Lemma step300 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) = IZR j * powerRZ (lambda * 0) (j - 1).
Proof. apply if_false; pose proof (step299 P j H2 H24 H26 H23 H19 H29 H32 H35 H36); lia. Qed.

Lemma step301 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  powerRZ (lambda * 0) (j - 1) = powerRZ lambda (j - 1) * powerRZ 0 (j - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step302 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  powerRZ lambda (j - 1) = powerRZ lambda j * powerRZ lambda (-1).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step303 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  powerRZ 0 (j - 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step304 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) (H36 : (2 <= j)%Z) :
  factorial j <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step305 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H36 : (2 <= j)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. use (step292 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step294 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step296 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step298 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step300 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step301 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step302 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36); use (step67 lambda H1); use (step69 lambda H1); use
  (step16 lambda H1); use (step303 P j H2 H24 H26 H23 H19 H29 H32 H35 H36); use
  (step304 P j H2 H24 H26 H23 H19 H29 H32 H35 H36); algebra. Qed.

Lemma step306 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z)
  (H37 : (j < 2)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. exfalso; lia. Qed.

Lemma step307 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) (H35 : (j - 1 <> 0)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. destruct (Z.le_gt_cases 2%Z j) as [H36 | H37]; [exact (step305 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H36)
  | exact (step306 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35 H37)]. Qed.

Lemma step308 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) (H32 : (j - 1 <> 1)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. destruct (Z.eq_decidable (j - 1)%Z 0%Z) as [H34 | H35]; [exact
  (step290 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H34) | exact
  (step307 P lambda j H2 H1 H24 H26 H23 H19 H29 H32 H35)]. Qed.

Lemma step309 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) (H29 : (j <> 1)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. destruct (Z.eq_decidable (j - 1)%Z 1%Z) as [H31 | H32]; [exact
  (step289 P lambda j H2 H1 H24 H26 H23 H19 H29 H31) | exact (step308 P lambda j H2 H1 H24 H26 H23 H19 H29 H32)]. Qed.

Lemma step310 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H19 : (j <= P - 1)%Z) :
  (if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda) =
  (if Z.eq_dec (j - 1) 1 then lambda else if Z.eq_dec (j - 1) 0 then 0 else lambda)
  + lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j).
Proof. destruct (Z.eq_decidable j 1%Z) as [H28 | H29]; [exact (step276 P lambda j H2 H1 H24 H26 H23 H19 H28) | exact
  (step309 P lambda j H2 H1 H24 H26 H23 H19 H29)]. Qed.

Lemma step311 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1))
  * (/ factorial j)) = (if Z.eq_dec (P - 1) 1 then lambda else if Z.eq_dec (P - 1) 0 then 0 else lambda).
Proof. apply (sum_telescopes (fun j => if Z.eq_dec j 1 then lambda else if Z.eq_dec j 0 then 0 else lambda)); [lia |
  exact (step263 lambda H1) | intros j H23 H19; exact (step310 P lambda j H2 H1 H24 H26 H23 H19)]. Qed.

Lemma step312 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (P - 1 <> 1)%Z.
Proof. lia. Qed.

Lemma step313 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec (P - 1) 1 then lambda else if Z.eq_dec (P - 1) 0 then 0 else lambda) =
  (if Z.eq_dec (P - 1) 0 then 0 else lambda).
Proof. apply if_false; exact (step312 P H2 H24 H26). Qed.

Lemma step314 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (P - 1 <> 0)%Z.
Proof. lia. Qed.

Lemma step315 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec (P - 1) 0 then 0 else lambda) = lambda.
Proof. apply if_false; exact (step314 P H2 H24 H26). Qed.

Lemma step316 :
  (0 < 0 + 1)%Z.
Proof. lia. Qed.

Lemma step317 (lambda : R) (H1 : 0 < lambda) :
  (if Z_le_dec (0 + 1) 0 then 0 else IZR (0 + 1) * powerRZ (lambda * 0) (0 + 1 - 1)) = IZR (0 + 1)
  * powerRZ (lambda * 0) (0 + 1 - 1).
Proof. apply if_false; pose proof step316; lia. Qed.

Lemma step318 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (0 + 1 - 1) = (lambda * 0) ^ 0.
Proof. apply power_nat; lia. Qed.

Lemma step319 (lambda : R) (H1 : 0 < lambda) :
  lambda = lambda * 1 * (if Z_le_dec (0 + 1) 0 then 0 else IZR (0 + 1) * powerRZ (lambda * 0) (0 + 1 - 1))
  * (/ factorial 0).
Proof. use (step317 lambda H1); use (step318 lambda H1); use step22; algebra. Qed.

Lemma step320 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H20 : (j <= P - 2)%Z) :
  (0 < j + 1)%Z.
Proof. lia. Qed.

Lemma step321 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * 0) (j + 1 - 1)) = IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1).
Proof. apply if_false; pose proof (step320 P j H2 H24 H26 H23 H20); lia. Qed.

Lemma step322 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ (lambda * 0) (j + 1 - 1) = powerRZ lambda (j + 1 - 1) * powerRZ 0 (j + 1 - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step323 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ lambda (j + 1 - 1) = powerRZ lambda j.
Proof. apply f_equal; lia. Qed.

Lemma step324 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H20 : (j <= P - 2)%Z) :
  powerRZ 0 (j + 1 - 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step325 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  lambda = lambda + lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1) * powerRZ (lambda * 0) (j + 1 - 1))
  * (/ factorial j).
Proof. use (step321 P lambda j H2 H1 H24 H26 H23 H20); use (step322 P lambda j H2 H1 H24 H26 H23 H20); use
  (step323 P lambda j H2 H1 H24 H26 H23 H20); use (step324 P j H2 H24 H26 H23 H20); use
  (step246 P j H2 H24 H26 H23 H20); algebra. Qed.

Lemma step326 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) = lambda.
Proof. apply (sum_telescopes (fun j => lambda)); [lia | exact (step319 lambda H1) | intros j H23 H20; exact
  (step325 P lambda j H2 H1 H24 H26 H23 H20)]. Qed.

Lemma step327 :
  (0 < 0 + 2)%Z.
Proof. lia. Qed.

Lemma step328 (lambda : R) (H1 : 0 < lambda) :
  (if Z_le_dec (0 + 2) 0 then 0 else IZR (0 + 2) * powerRZ (lambda * 0) (0 + 2 - 1)) = IZR (0 + 2)
  * powerRZ (lambda * 0) (0 + 2 - 1).
Proof. apply if_false; pose proof step327; lia. Qed.

Lemma step329 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (0 + 2 - 1) = (lambda * 0) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step330 (lambda : R) (H1 : 0 < lambda) :
  0 = lambda * 1 * (if Z_le_dec (0 + 2) 0 then 0 else IZR (0 + 2) * powerRZ (lambda * 0) (0 + 2 - 1)) * (/ factorial 0).
Proof. use (step328 lambda H1); use (step329 lambda H1); use step22; algebra. Qed.

Lemma step331 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H21 : (j <= P - 3)%Z) :
  (0 < j + 2)%Z.
Proof. lia. Qed.

Lemma step332 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1)) = IZR (j + 2)
  * powerRZ (lambda * 0) (j + 2 - 1).
Proof. apply if_false; pose proof (step331 P j H2 H24 H26 H23 H21); lia. Qed.

Lemma step333 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ (lambda * 0) (j + 2 - 1) = powerRZ lambda (j + 2 - 1) * powerRZ 0 (j + 2 - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step334 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ lambda (j + 2 - 1) = powerRZ lambda j * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step335 (P j : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z)
  (H21 : (j <= P - 3)%Z) :
  powerRZ 0 (j + 2 - 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step336 (P : Z) (lambda : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  0 = 0 + lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j).
Proof. use (step332 P lambda j H2 H1 H24 H26 H23 H21); use (step333 P lambda j H2 H1 H24 H26 H23 H21); use
  (step334 P lambda j H2 H1 H24 H26 H23 H21); use (step27 lambda H1); use (step335 P j H2 H24 H26 H23 H21); use
  (step255 P j H2 H24 H26 H23 H21); algebra. Qed.

Lemma step337 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * powerRZ (lambda * 0) (j + 2 - 1)) * (/ factorial j)) = 0.
Proof. apply (sum_telescopes (fun j => 0)); [lia | exact (step330 lambda H1) | intros j H23 H21; exact
  (step336 P lambda j H2 H1 H24 H26 H23 H21)]. Qed.

Lemma step338 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  IZR P * (IZR P + 1) = (IZR P - 0) * (IZR P - 0 + 1) * powerRZ (lambda * 0) 0 / factorial 0.
Proof. use (step110 lambda H1); use step22; algebra. Qed.

Lemma step339 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * 0) k = powerRZ lambda k * powerRZ 0 k.
Proof. apply powerRZ_mult. Qed.

Lemma step340 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ 0 k = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step341 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  factorial k <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step342 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  IZR P * (IZR P + 1) = IZR P * (IZR P + 1) + (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k
  / factorial k.
Proof. use (step339 P lambda k H2 H1 H24 H26 H7 H4); use (step340 P k H2 H24 H26 H7 H4); use
  (step341 P k H2 H24 H26 H7 H4); algebra. Qed.

Lemma step343 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k) = IZR P
  * (IZR P + 1).
Proof. apply (sum_telescopes (fun k => IZR P * (IZR P + 1))); [lia | exact (step338 P lambda H2 H1 H24 H26) | intros k
  H7 H4; exact (step342 P lambda k H2 H1 H24 H26 H7 H4)]. Qed.

Lemma step344 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec 0 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 0 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec 0 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact step258. Qed.

Lemma step345 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec 0 0 then 0 else IZR P * lambda * (IZR P - 1)) = 0.
Proof. apply if_true; exact step260. Qed.

Lemma step346 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec 0 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 0 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (IZR P - 0) * (IZR P - 0 + 1) * (lambda * 1 * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1)))
  * (/ factorial 0).
Proof. use (step344 P lambda H2 H1 H24 H26); use (step345 P lambda H2 H1 H24 H26); use (step262 lambda H1); use step22;
  algebra. Qed.

Lemma step347 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H30 : (1 <= P - 1)%Z) :
  (if Z.eq_dec 1 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 1 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  IZR P * lambda * (IZR P - 1).
Proof. apply if_true; exact step264. Qed.

Lemma step348 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H30 : (1 <= P - 1)%Z) :
  (if Z.eq_dec (1 - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (1 - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) = (if Z.eq_dec (1 - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact step266. Qed.

Lemma step349 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H30 : (1 <= P - 1)%Z) :
  (if Z.eq_dec (1 - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)) = 0.
Proof. apply if_true; exact step268. Qed.

Lemma step350 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H30 : (1 <= P - 1)%Z) :
  (if Z.eq_dec 1 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 1 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (1 - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (1 - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - 1) * (IZR P - 1 + 1) * (lambda * 1
  * (if Z_le_dec 1 0 then 0 else 1 * powerRZ (lambda * 0) (1 - 1))) * (/ factorial 1).
Proof. use (step347 P lambda H2 H1 H24 H26 H30); use (step348 P lambda H2 H1 H24 H26 H30); use
  (step349 P lambda H2 H1 H24 H26 H30); use (step271 lambda H1); use (step272 lambda H1); use step274; algebra. Qed.

Lemma step351 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H38 : (k = 1)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. assert (Heq : (k = 1)%Z) by assumption; revert H2 H1 H24 H26 H7 H4 H38; rewrite Heq; intros H2 H1 H24 H26 _ H30
  _; exact (step350 P lambda H2 H1 H24 H26 H30). Qed.

Lemma step352 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H33 : (2 <= P - 1)%Z) :
  (if Z.eq_dec 2 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 2 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec 2 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact step277. Qed.

Lemma step353 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H33 : (2 <= P - 1)%Z) :
  (if Z.eq_dec 2 0 then 0 else IZR P * lambda * (IZR P - 1)) = IZR P * lambda * (IZR P - 1).
Proof. apply if_false; exact step279. Qed.

Lemma step354 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H33 : (2 <= P - 1)%Z) :
  (if Z.eq_dec (2 - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (2 - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) = IZR P * lambda * (IZR P - 1).
Proof. apply if_true; exact step281. Qed.

Lemma step355 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H33 : (2 <= P - 1)%Z) :
  (if Z.eq_dec 2 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec 2 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (2 - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (2 - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - 2) * (IZR P - 2 + 1) * (lambda * 1
  * (if Z_le_dec 2 0 then 0 else 2 * powerRZ (lambda * 0) (2 - 1))) * (/ factorial 2).
Proof. use (step352 P lambda H2 H1 H24 H26 H33); use (step353 P lambda H2 H1 H24 H26 H33); use
  (step354 P lambda H2 H1 H24 H26 H33); use (step284 lambda H1); use (step285 lambda H1); use step287; algebra. Qed.

Lemma step356 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H40 : (k - 1 = 1)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. assert (Heq : (k = 2)%Z) by lia; revert H2 H1 H24 H26 H7 H4 H39 H40; rewrite Heq; intros H2 H1 H24 H26 _ H33 _
  _; exact (step355 P lambda H2 H1 H24 H26 H33). Qed.

Lemma step357 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H42 : (k - 1 = 0)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. exfalso; lia. Qed.

Lemma step358 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  (k <> 1)%Z.
Proof. assumption. Qed.

Lemma step359 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact (step358 P k H2 H24 H26 H7 H4 H39 H41 H43 H44). Qed.

Lemma step360 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  (k <> 0)%Z.
Proof. lia. Qed.

Lemma step361 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) = IZR P * lambda * (IZR P - 1).
Proof. apply if_false; exact (step360 P k H2 H24 H26 H7 H4 H39 H41 H43 H44). Qed.

Lemma step362 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  (k - 1 <> 1)%Z.
Proof. assumption. Qed.

Lemma step363 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) = (if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact (step362 P k H2 H24 H26 H7 H4 H39 H41 H43 H44). Qed.

Lemma step364 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  (k - 1 <> 0)%Z.
Proof. assumption. Qed.

Lemma step365 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)) = IZR P * lambda * (IZR P - 1).
Proof. apply if_false; exact (step364 P k H2 H24 H26 H7 H4 H39 H41 H43 H44). Qed.

Lemma step366 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  (0 < k)%Z.
Proof. assumption. Qed.

Lemma step367 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1)) = IZR k * powerRZ (lambda * 0) (k - 1).
Proof. apply if_false; pose proof (step366 P k H2 H24 H26 H7 H4 H39 H41 H43 H44); lia. Qed.

Lemma step368 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  powerRZ (lambda * 0) (k - 1) = powerRZ lambda (k - 1) * powerRZ 0 (k - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step369 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  powerRZ lambda (k - 1) = powerRZ lambda k * powerRZ lambda (-1).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step370 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  powerRZ 0 (k - 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step371 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z)
  (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) (H44 : (2 <= k)%Z) :
  factorial k <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step372 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H44 : (2 <= k)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. use (step359 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step361 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step363 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step365 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step367 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step368 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step369 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44); use (step67 lambda H1); use (step69 lambda H1); use
  (step16 lambda H1); use (step370 P k H2 H24 H26 H7 H4 H39 H41 H43 H44); use
  (step371 P k H2 H24 H26 H7 H4 H39 H41 H43 H44); algebra. Qed.

Lemma step373 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z)
  (H45 : (k < 2)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. exfalso; lia. Qed.

Lemma step374 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) (H43 : (k - 1 <> 0)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. destruct (Z.le_gt_cases 2%Z k) as [H44 | H45]; [exact (step372 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H44) |
  exact (step373 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43 H45)]. Qed.

Lemma step375 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) (H41 : (k - 1 <> 1)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. destruct (Z.eq_decidable (k - 1)%Z 0%Z) as [H42 | H43]; [exact
  (step357 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H42) | exact (step374 P lambda k H2 H1 H24 H26 H7 H4 H39 H41 H43)].
  Qed.

Lemma step376 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) (H39 : (k <> 1)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. destruct (Z.eq_decidable (k - 1)%Z 1%Z) as [H40 | H41]; [exact (step356 P lambda k H2 H1 H24 H26 H7 H4 H39 H40)
  | exact (step375 P lambda k H2 H1 H24 H26 H7 H4 H39 H41)]. Qed.

Lemma step377 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  (if Z.eq_dec k 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1)) =
  (if Z.eq_dec (k - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (k - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) + (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k).
Proof. destruct (Z.eq_decidable k 1%Z) as [H38 | H39]; [exact (step351 P lambda k H2 H1 H24 H26 H7 H4 H38) | exact
  (step376 P lambda k H2 H1 H24 H26 H7 H4 H39)]. Qed.

Lemma step378 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)) =
  (if Z.eq_dec (P - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (P - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)).
Proof. apply (sum_telescopes (fun k => if Z.eq_dec k 1 then IZR P * lambda
  * (IZR P - 1) else if Z.eq_dec k 0 then 0 else IZR P * lambda * (IZR P - 1))); [lia | exact
  (step346 P lambda H2 H1 H24 H26) | intros k H7 H4; exact (step377 P lambda k H2 H1 H24 H26 H7 H4)]. Qed.

Lemma step379 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec (P - 1) 1 then IZR P * lambda * (IZR P - 1) else if Z.eq_dec (P - 1) 0 then 0 else IZR P * lambda
  * (IZR P - 1)) = (if Z.eq_dec (P - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)).
Proof. apply if_false; exact (step312 P H2 H24 H26). Qed.

Lemma step380 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  (if Z.eq_dec (P - 1) 0 then 0 else IZR P * lambda * (IZR P - 1)) = IZR P * lambda * (IZR P - 1).
Proof. apply if_false; exact (step314 P H2 H24 H26). Qed.

Lemma step381 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  0 - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k))))) = 1
  * IZR P ^ 1 * (IZR P + 1) ^ 1.
Proof. use (step235 lambda H1); use (step16 lambda H1); use (step240 P lambda H2 H1 H24 H26); use
  (step248 P lambda H2 H1 H24 H26); use (step257 P lambda H2 H1 H24 H26); use (step311 P lambda H2 H1 H24 H26); use
  (step313 P lambda H2 H1 H24 H26); use (step315 P lambda H2 H1 H24 H26); use (step326 P lambda H2 H1 H24 H26); use
  (step337 P lambda H2 H1 H24 H26); use (step165 lambda H1); use (step343 P lambda H2 H1 H24 H26); use
  (step378 P lambda H2 H1 H24 H26); use (step379 P lambda H2 H1 H24 H26); use (step380 P lambda H2 H1 H24 H26);
  algebra. Qed.

Lemma step382 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  IZR P <> 0.
Proof. linear. Qed.

Lemma step383 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  IZR P + 1 <> 0.
Proof. linear. Qed.

Lemma step384 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. apply (neq_by (1 * IZR P ^ 1 * (IZR P + 1) ^ 1)); [exact (step381 P lambda H2 H1 H24 H26) | apply
  Rmult_integral_contrapositive_currified; [apply Rmult_integral_contrapositive_currified; [lra | apply pow_nonzero;
  exact (step382 P H2 H24 H26)] | apply pow_nonzero; exact (step383 P H2 H24 H26)]]. Qed.

Lemma step385 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 1) (fun j => powerRZ (lambda * 0) j / factorial j) = 0 + powerRZ (lambda * 0) 0 / factorial 0
  + powerRZ (lambda * 0) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step386 (lambda : R) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) 1 = (lambda * 0) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step387 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j) = 0 + powerRZ (lambda * 0) (0 + 1) / factorial 0.
Proof. reflexivity. Qed.

Lemma step388 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step389 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 1) (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1))
  * (/ factorial j)) = 0 + lambda * 1 * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1))
  * (/ factorial 0) + lambda * 1 * (if Z_le_dec 1 0 then 0 else 1 * powerRZ (lambda * 0) (1 - 1)) * (/ factorial 1).
Proof. reflexivity. Qed.

Lemma step390 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) = 0 + lambda * 1
  * (if Z_le_dec (0 + 1) 0 then 0 else IZR (0 + 1) * powerRZ (lambda * 0) (0 + 1 - 1)) * (/ factorial 0).
Proof. reflexivity. Qed.

Lemma step391 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 3) (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * powerRZ (lambda * 0) (j + 2 - 1)) * (/ factorial j)) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step392 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k) = 0
  + (2 - 0) * (2 - 0 + 1) * powerRZ (lambda * 0) 0 / factorial 0
  + (2 - 1) * (2 - 1 + 1) * powerRZ (lambda * 0) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step393 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)) = 0
  + (2 - 0) * (2 - 0 + 1) * (lambda * 1 * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1)))
  * (/ factorial 0) + (2 - 1) * (2 - 1 + 1) * (lambda * 1 * (if Z_le_dec 1 0 then 0 else 1
  * powerRZ (lambda * 0) (1 - 1))) * (/ factorial 1).
Proof. reflexivity. Qed.

Lemma step394 (lambda : R) (H1 : 0 < lambda) :
  0 - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 2 * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (2 * (2 + 1) * sum 0 (2 - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * 2 * sum 0 (2 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (2 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (2 * (2 + 1) * sum 0 (2 - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * 2 * sum 0 (2 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (2 - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 2 * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k))))) = 6.
Proof. use (step235 lambda H1); use (step16 lambda H1); use (step385 lambda H1); use (step110 lambda H1); use step22;
  use (step386 lambda H1); use step274; use (step387 lambda H1); use (step241 lambda H1); use (step388 lambda H1); use
  (step389 lambda H1); use (step262 lambda H1); use (step271 lambda H1); use (step272 lambda H1); use
  (step390 lambda H1); use (step317 lambda H1); use (step318 lambda H1); use (step391 lambda H1); use
  (step165 lambda H1); use (step392 lambda H1); use (step393 lambda H1); algebra. Qed.

Lemma step395 (lambda : R) (H1 : 0 < lambda) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 2 * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (2 * (2 + 1) * sum 0 (2 - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * 2 * sum 0 (2 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (2 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (2 * (2 + 1) * sum 0 (2 - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * 2 * sum 0 (2 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (2 - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 2 * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. apply (neq_by 6); [exact (step394 lambda H1) | lra]. Qed.

Lemma step396 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H27 : (P < 3)%Z) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. assert (Heq : (P = 2)%Z) by lia; revert H2 H1 H24 H27; rewrite Heq; intros _ H1 _ _; exact (step395 lambda H1).
  Qed.

Lemma step397 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. destruct (Z.le_gt_cases 3%Z P) as [H26 | H27]; [exact (step384 P lambda H2 H1 H24 H26) | exact
  (step396 P lambda H2 H1 H24 H27)]. Qed.

Lemma step398 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 1) (fun j => powerRZ (lambda * 0) j / factorial j) = 0 + powerRZ (lambda * 0) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step399 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step400 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step401 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 1) (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1))
  * (/ factorial j)) = 0 + lambda * 1 * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1))
  * (/ factorial 0).
Proof. reflexivity. Qed.

Lemma step402 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step403 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 3) (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2)
  * powerRZ (lambda * 0) (j + 2 - 1)) * (/ factorial j)) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step404 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k) = 0
  + (1 - 0) * (1 - 0 + 1) * powerRZ (lambda * 0) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step405 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)) = 0
  + (1 - 0) * (1 - 0 + 1) * (lambda * 1 * (if Z_le_dec 0 0 then 0 else 0 * powerRZ (lambda * 0) (0 - 1)))
  * (/ factorial 0).
Proof. reflexivity. Qed.

Lemma step406 (lambda : R) (H1 : 0 < lambda) :
  0 - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 1 * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (1 * (1 + 1) * sum 0 (1 - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * 1 * sum 0 (1 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (1 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (1 * (1 + 1) * sum 0 (1 - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * 1 * sum 0 (1 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (1 - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 1 * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k))))) = 2.
Proof. use (step235 lambda H1); use (step16 lambda H1); use (step398 lambda H1); use (step110 lambda H1); use step22;
  use (step399 lambda H1); use (step400 lambda H1); use (step401 lambda H1); use (step262 lambda H1); use
  (step402 lambda H1); use (step403 lambda H1); use (step165 lambda H1); use (step404 lambda H1); use
  (step405 lambda H1); algebra. Qed.

Lemma step407 (lambda : R) (H1 : 0 < lambda) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 1 * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (1 * (1 + 1) * sum 0 (1 - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * 1 * sum 0 (1 - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (1 - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (1 * (1 + 1) * sum 0 (1 - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * 1 * sum 0 (1 - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (1 - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - 1 * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. apply (neq_by 2); [exact (step406 lambda H1) | lra]. Qed.

Lemma step408 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H25 : (P < 2)%Z) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. assert (Heq : (P = 1)%Z) by lia; revert H2 H1 H25; rewrite Heq; intros _ H1 _; exact (step407 lambda H1). Qed.

Lemma step409 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0 - (lambda * 1 * exp (lambda * 0) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * 0) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * 0) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * 0) (j + 2) / factorial j))
  + exp (lambda * 0) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * 0) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * 0) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * 0) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * 0 ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * 0)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)
  + exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * 0) (k - 1))) * (/ factorial k)))) <> 0.
Proof. destruct (Z.le_gt_cases 2%Z P) as [H24 | H25]; [exact (step397 P lambda H2 H1 H24) | exact
  (step408 P lambda H2 H1 H25)]. Qed.

Lemma step410 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) <> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. apply (differ_somewhere (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)))
  (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun t => lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (lambda * t) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)))); [intros t H22; exact (step225 P lambda t H2 H1 H22) | apply
  (by_derivative (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
  * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (lambda * 1 * exp (lambda * t) * (/ (2 * lambda)) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j))
  + exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
  (fun j => lambda * 1 * (if Z_le_dec j 0 then 0 else IZR j * powerRZ (lambda * t) (j - 1)) * (/ factorial j))
  - 2 * IZR P * sum 0 (P - 2) (fun j => lambda * 1 * (if Z_le_dec (j + 1) 0 then 0 else IZR (j + 1)
  * powerRZ (lambda * t) (j + 1 - 1)) * (/ factorial j)) + sum 0 (P - 3)
  (fun j => lambda * 1 * (if Z_le_dec (j + 2) 0 then 0 else IZR (j + 2) * powerRZ (lambda * t) (j + 2 - 1))
  * (/ factorial j)))) - (lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)))))); [intro t;
  exact (step229 P lambda t H2 H1) | exact (by_value_at_0 ((fun t (H52 : (t = 0)) => (step234 P lambda t H2 H1 H52)) 0
  eq_refl) (step409 P lambda H2 H1))]]. Qed.

Lemma step411 :
  forall (P : Z) (lambda : R), (1 <= P)%Z -> 0 < lambda -> exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (lambda * t) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) <> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda H2 H1; exact (step410 P lambda H2 H1). Qed.

Lemma step412 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 P
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_next _ _ P (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step413 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  powerRZ (lambda * t) P = powerRZ lambda P * powerRZ t P.
Proof. apply powerRZ_mult. Qed.

Lemma step414 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ t P = powerRZ t 3 * powerRZ t (P - 3).
Proof. apply power_plus_nat; lia. Qed.

Lemma step415 (t : R) (H9 : 0 <= t) :
  powerRZ t 3 = t ^ 3.
Proof. apply power_nat; lia. Qed.

Lemma step416 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  factorial P <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step417 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 0 (fun k => powerRZ (lambda * t) k / factorial k) = 0 + powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step418 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t * sum 0 0 (fun k => powerRZ (lambda * t) k / factorial k) = powerRZ (lambda * t) (0 + 1) / factorial 0.
Proof. use (step417 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step208 lambda t H1 H9); algebra.
  Qed.

Lemma step419 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  sum 0 (j - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 j
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) j / factorial j.
Proof. apply (sum_next _ _ j (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step420 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ (lambda * t) j = powerRZ lambda j * powerRZ t j.
Proof. apply powerRZ_mult. Qed.

Lemma step421 (P : Z) (t : R) (j : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ t j = powerRZ t 1 * powerRZ t (j - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step422 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ (lambda * t) (j + 1) = powerRZ lambda (j + 1) * powerRZ t (j + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step423 (P : Z) (t : R) (j : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  powerRZ t (j + 1) = powerRZ t 2 * powerRZ t (j - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step424 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H20 : (j <= P - 2)%Z) :
  lambda * t * sum 0 j (fun k => powerRZ (lambda * t) k / factorial k) = lambda * t
  * sum 0 (j - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (j + 1) / factorial j.
Proof. use (step419 P lambda t j H2 H1 H9 H24 H26 H23 H20); use (step420 P lambda t j H2 H1 H9 H24 H26 H23 H20); use
  (step421 P t j H2 H9 H24 H26 H23 H20); use (step205 t H9); use (step246 P j H2 H24 H26 H23 H20); use
  (step422 P lambda t j H2 H1 H9 H24 H26 H23 H20); use (step244 P lambda j H2 H1 H24 H26 H23 H20); use
  (step27 lambda H1); use (step423 P t j H2 H9 H24 H26 H23 H20); use (step212 t H9); algebra. Qed.

Lemma step425 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j) = lambda * t
  * sum 0 (P - 2) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun j => lambda * t * sum 0 j (fun k => powerRZ (lambda * t) k / factorial k))); [lia |
  exact (step418 lambda t H1 H9) | intros j H23 H20; exact (step424 P lambda t j H2 H1 H9 H24 H26 H23 H20)]. Qed.

Lemma step426 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 (P - 1)
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) (P - 1) / factorial (P - 1).
Proof. apply (sum_next _ _ (P - 1)%Z (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step427 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 P
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_next _ _ P (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step428 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  powerRZ (lambda * t) (P - 1) = powerRZ lambda (P - 1) * powerRZ t (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step429 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ lambda (P - 1) = powerRZ lambda P * powerRZ lambda (-1).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step430 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ t (P - 1) = powerRZ t 2 * powerRZ t (P - 3).
Proof. apply power_plus_nat; lia. Qed.

Lemma step431 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  / factorial (P - 1) = IZR P / factorial P.
Proof. apply inv_factorial_next; lia. Qed.

Lemma step432 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (0 + 2) = (lambda * t) ^ 2.
Proof. apply power_nat; lia. Qed.

Lemma step433 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda ^ 2 * t ^ 2 * sum 0 0 (fun k => powerRZ (lambda * t) k / factorial k) = powerRZ (lambda * t) (0 + 2)
  / factorial 0.
Proof. use (step417 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step432 lambda t H1 H9); algebra.
  Qed.

Lemma step434 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  sum 0 (j - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 j
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) j / factorial j.
Proof. apply (sum_next _ _ j (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step435 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ (lambda * t) j = powerRZ lambda j * powerRZ t j.
Proof. apply powerRZ_mult. Qed.

Lemma step436 (P : Z) (t : R) (j : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ t j = powerRZ t 1 * powerRZ t (j - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step437 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ (lambda * t) (j + 2) = powerRZ lambda (j + 2) * powerRZ t (j + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step438 (P : Z) (t : R) (j : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  powerRZ t (j + 2) = powerRZ t 3 * powerRZ t (j - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step439 (P : Z) (lambda t : R) (j : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H23 : (0 < j)%Z) (H21 : (j <= P - 3)%Z) :
  lambda ^ 2 * t ^ 2 * sum 0 j (fun k => powerRZ (lambda * t) k / factorial k) = lambda ^ 2 * t ^ 2
  * sum 0 (j - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (j + 2) / factorial j.
Proof. use (step434 P lambda t j H2 H1 H9 H24 H26 H23 H21); use (step435 P lambda t j H2 H1 H9 H24 H26 H23 H21); use
  (step436 P t j H2 H9 H24 H26 H23 H21); use (step205 t H9); use (step255 P j H2 H24 H26 H23 H21); use
  (step437 P lambda t j H2 H1 H9 H24 H26 H23 H21); use (step252 P lambda j H2 H1 H24 H26 H23 H21); use
  (step253 lambda H1); use (step438 P t j H2 H9 H24 H26 H23 H21); use (step415 t H9); algebra. Qed.

Lemma step440 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j) = lambda ^ 2 * t ^ 2
  * sum 0 (P - 3) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun j => lambda ^ 2 * t ^ 2 * sum 0 j (fun k => powerRZ (lambda * t) k / factorial k)));
  [lia | exact (step433 lambda t H1 H9) | intros j H23 H21; exact (step439 P lambda t j H2 H1 H9 H24 H26 H23 H21)]. Qed.

Lemma step441 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 (P - 2)
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) (P - 2) / factorial (P - 2).
Proof. apply (sum_next _ _ (P - 2)%Z (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step442 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  powerRZ (lambda * t) (P - 2) = powerRZ lambda (P - 2) * powerRZ t (P - 2).
Proof. apply powerRZ_mult. Qed.

Lemma step443 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ lambda (P - 2) = powerRZ lambda P * powerRZ lambda (-2).
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step444 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda (-2) = / powerRZ lambda 2.
Proof. apply power_opp; lia. Qed.

Lemma step445 (lambda : R) (H1 : 0 < lambda) :
  / powerRZ lambda 2 = / lambda ^ 2.
Proof. refine (@f_equal R R (fun x => / x) (powerRZ lambda 2) (lambda ^ 2) _); exact (step253 lambda H1). Qed.

Lemma step446 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ t (P - 2) = powerRZ t 1 * powerRZ t (P - 3).
Proof. apply power_plus_nat; lia. Qed.

Lemma step447 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  / factorial (P - 2) = IZR (P - 1) / factorial (P - 1).
Proof. apply inv_factorial_next; lia. Qed.

Lemma step448 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 0 (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - 0)
  * powerRZ (lambda * t) (0 + 1) / factorial 0 = (IZR P - 0) * (IZR P - 0 + 1) * powerRZ (lambda * t) 0 / factorial 0.
Proof. use (step206 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step208 lambda t H1 H9); algebra.
  Qed.

Lemma step449 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k + 1) = powerRZ lambda (k + 1) * powerRZ t (k + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step450 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ lambda (k + 1) = powerRZ lambda k * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step451 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t (k + 1) = powerRZ t 2 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step452 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j) = sum 0 k
  (fun j => powerRZ (lambda * t) j / factorial j) - powerRZ (lambda * t) k / factorial k.
Proof. apply (sum_next _ _ k (fun j => powerRZ (lambda * t) j / factorial j)); lia. Qed.

Lemma step453 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) k = powerRZ lambda k * powerRZ t k.
Proof. apply powerRZ_mult. Qed.

Lemma step454 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t k = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step455 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * t) (k - 1 + 1) = powerRZ lambda (k - 1 + 1) * powerRZ t (k - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step456 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ lambda (k - 1 + 1) = powerRZ lambda k.
Proof. apply f_equal; lia. Qed.

Lemma step457 (P : Z) (t : R) (k : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ t (k - 1 + 1) = powerRZ t 1 * powerRZ t (k - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step458 (P k : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  / factorial (k - 1) = IZR k / factorial k.
Proof. apply inv_factorial_next; lia. Qed.

Lemma step459 (P : Z) (lambda t : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k = (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (k - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (k - 1)) * powerRZ (lambda * t) (k - 1 + 1) / factorial (k - 1)
  + (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k.
Proof. use (step449 P lambda t k H2 H1 H9 H24 H26 H7 H4); use (step450 P lambda k H2 H1 H24 H26 H7 H4); use
  (step27 lambda H1); use (step451 P t k H2 H9 H24 H26 H7 H4); use (step212 t H9); use (step341 P k H2 H24 H26 H7 H4);
  use (step452 P lambda t k H2 H1 H9 H24 H26 H7 H4); use (step453 P lambda t k H2 H1 H9 H24 H26 H7 H4); use
  (step454 P t k H2 H9 H24 H26 H7 H4); use (step205 t H9); use (step455 P lambda t k H2 H1 H9 H24 H26 H7 H4); use
  (step456 P lambda k H2 H1 H24 H26 H7 H4); use (step457 P t k H2 H9 H24 H26 H7 H4); use
  (step458 P k H2 H24 H26 H7 H4); algebra. Qed.

Lemma step460 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k) =
  (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  + (2 * IZR P - lambda * t - IZR (P - 1)) * powerRZ (lambda * t) (P - 1 + 1) / factorial (P - 1).
Proof. apply (sum_telescopes (fun k => (lambda ^ 2 * t ^ 2 - 2 * IZR P * lambda * t + IZR P ^ 2 + IZR P)
  * sum 0 k (fun j => powerRZ (lambda * t) j / factorial j) + (2 * IZR P - lambda * t - IZR k)
  * powerRZ (lambda * t) (k + 1) / factorial k)); [lia | exact (step448 P lambda t H2 H1 H9 H24 H26) | intros k H7 H4;
  exact (step459 P lambda t k H2 H1 H9 H24 H26 H7 H4)]. Qed.

Lemma step461 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  powerRZ (lambda * t) (P - 1 + 1) = powerRZ lambda (P - 1 + 1) * powerRZ t (P - 1 + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step462 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ lambda (P - 1 + 1) = powerRZ lambda P.
Proof. apply f_equal; lia. Qed.

Lemma step463 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ t (P - 1 + 1) = powerRZ t 3 * powerRZ t (P - 3).
Proof. apply power_plus_nat; lia. Qed.

Lemma step464 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step412 P lambda t H2 H1 H9 H24 H26); use (step413 P lambda t H2 H1 H9 H24 H26); use (step414 P t H2 H9 H24 H26);
  use (step415 t H9); use (step416 P H2 H24 H26); use (step425 P lambda t H2 H1 H9 H24 H26); use
  (step426 P lambda t H2 H1 H9 H24 H26); use (step427 P lambda t H2 H1 H9 H24 H26); use
  (step428 P lambda t H2 H1 H9 H24 H26); use (step429 P lambda H2 H1 H24 H26); use (step67 lambda H1); use
  (step69 lambda H1); use (step430 P t H2 H9 H24 H26); use (step212 t H9); use (step431 P H2 H24 H26); use
  (step440 P lambda t H2 H1 H9 H24 H26); use (step441 P lambda t H2 H1 H9 H24 H26); use
  (step442 P lambda t H2 H1 H9 H24 H26); use (step443 P lambda H2 H1 H24 H26); use (step444 lambda H1); use
  (step445 lambda H1); use (step446 P t H2 H9 H24 H26); use (step205 t H9); use (step447 P H2 H24 H26); use
  (step460 P lambda t H2 H1 H9 H24 H26); use (step461 P lambda t H2 H1 H9 H24 H26); use
  (step462 P lambda H2 H1 H24 H26); use (step463 P t H2 H9 H24 H26); algebra. Qed.

Lemma step465 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 1) (fun j => powerRZ (lambda * t) j / factorial j) = 0 + powerRZ (lambda * t) 0 / factorial 0
  + powerRZ (lambda * t) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step466 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) 1 = (lambda * t) ^ 1.
Proof. apply power_nat; lia. Qed.

Lemma step467 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j) = 0 + powerRZ (lambda * t) (0 + 1) / factorial 0.
Proof. reflexivity. Qed.

Lemma step468 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step469 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * t) k / factorial k) = 0
  + (2 - 0) * (2 - 0 + 1) * powerRZ (lambda * t) 0 / factorial 0
  + (2 - 1) * (2 - 1 + 1) * powerRZ (lambda * t) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step470 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - 2 * t + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (2 * (2 + 1) * sum 0 (2 - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * 2 * sum 0 (2 - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (2 - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - 2 * t
  + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step465 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step466 lambda t H1 H9); use step274; use
  (step467 lambda t H1 H9); use (step208 lambda t H1 H9); use (step468 lambda t H1 H9); use (step469 lambda t H1 H9);
  algebra. Qed.

Lemma step471 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H27 : (P < 3)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. assert (Heq : (P = 2)%Z) by lia; revert H2 H1 H9 H24 H27; rewrite Heq; intros _ H1 H9 _ _; exact
  (step470 lambda t H1 H9). Qed.

Lemma step472 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. destruct (Z.le_gt_cases 3%Z P) as [H26 | H27]; [exact (step464 P lambda t H2 H1 H9 H24 H26) | exact
  (step471 P lambda t H2 H1 H9 H24 H27)]. Qed.

Lemma step473 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 1) (fun j => powerRZ (lambda * t) j / factorial j) = 0 + powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step474 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step475 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step476 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * t) k / factorial k) = 0
  + (1 - 0) * (1 - 0 + 1) * powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step477 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - 1 * t + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (1 * (1 + 1) * sum 0 (1 - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * 1 * sum 0 (1 - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (1 - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - 1 * t
  + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step473 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step474 lambda t H1 H9); use
  (step475 lambda t H1 H9); use (step476 lambda t H1 H9); algebra. Qed.

Lemma step478 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H25 : (P < 2)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. assert (Heq : (P = 1)%Z) by lia; revert H2 H1 H9 H25; rewrite Heq; intros _ H1 H9 _; exact
  (step477 lambda t H1 H9). Qed.

Lemma step479 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. destruct (Z.le_gt_cases 2%Z P) as [H24 | H25]; [exact (step472 P lambda t H2 H1 H9 H24) | exact
  (step478 P lambda t H2 H1 H9 H25)]. Qed.

Lemma step480 :
  forall (P : Z) (lambda t : R), (1 <= P)%Z -> 0 < lambda -> 0 <= t -> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
  - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
  + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda t H2 H1 H9; exact (step479 P lambda t H2 H1 H9). Qed.

Lemma step481 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H22 : 0 < t) :
  lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)).
Proof. reflexivity. Qed.

Lemma step482 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H54 : (i <= P + 1)%Z) :
  (0 <= i)%Z.
Proof. assumption. Qed.

Lemma step483 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H54 : (i <= P + 1)%Z) :
  (0 <= i + 1)%Z.
Proof. lia. Qed.

Lemma step484 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H54 : (i <= P + 1)%Z) :
  (0 <= i + 2)%Z.
Proof. lia. Qed.

Lemma step485 (P : Z) (H2 : (1 <= P)%Z) :
  (0 <= P + 2)%Z.
Proof. lia. Qed.

Lemma step486 (P : Z) (H2 : (1 <= P)%Z) :
  (0 <= P + 3)%Z.
Proof. lia. Qed.

Lemma step487 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H52 : t = 0) :
  C1 (fun t => lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 - 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1))
  + exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => lambda * 1 * (if Z_le_dec i 0 then 0 else IZR i * powerRZ (lambda * t) (i - 1))
  * (/ factorial i)) - 2 * IZR P * sum 0 (P + 1) (fun i => lambda * 1
  * (if Z_le_dec (i + 1) 0 then 0 else IZR (i + 1) * powerRZ (lambda * t) (i + 1 - 1)) * (/ factorial i))
  + sum 0 (P + 1) (fun i => lambda * 1 * (if Z_le_dec (i + 2) 0 then 0 else IZR (i + 2)
  * powerRZ (lambda * t) (i + 2 - 1)) * (/ factorial i)) + ((IZR P - 1)
  * (lambda * 1 * (if Z_le_dec (P + 2) 0 then 0 else IZR (P + 2) * powerRZ (lambda * t) (P + 2 - 1)))
  - lambda * 1 * (if Z_le_dec (P + 3) 0 then 0 else IZR (P + 3) * powerRZ (lambda * t) (P + 3 - 1)))
  * (/ factorial (P + 1)))) - (lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))))) t.
Proof. exact (C1_minus (C1_minus (C1_minus (C1_minus (C1_times (/ 2)
  (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t)))) (C1_scale (IZR P) (C1_id t)))
  (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t)) (C1_mult
  (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_plus (C1_plus (C1_minus (C1_scale (IZR P * (IZR P + 1))
  (C1_sum (fun i t => powerRZ (lambda * t) i / factorial i) (fun i t => lambda * 1
  * (if Z_le_dec i 0 then 0 else IZR i * powerRZ (lambda * t) (i - 1)) * (/ factorial i)) 0%Z (P + 1)%Z t
  (fun i H53 H54 => (C1_times (/ factorial i) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power i (lambda * t) (step482 P i H2 H53 H54))))))) (C1_scale (2 * IZR P)
  (C1_sum (fun i t => powerRZ (lambda * t) (i + 1) / factorial i)
  (fun i t => lambda * 1 * (if Z_le_dec (i + 1) 0 then 0 else IZR (i + 1) * powerRZ (lambda * t) (i + 1 - 1))
  * (/ factorial i)) 0%Z (P + 1)%Z t (fun i H53 H54 => (C1_times (/ factorial i)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (i + 1)%Z (lambda * t) (step483 P i H2 H53 H54))))))))
  (C1_sum (fun i t => powerRZ (lambda * t) (i + 2) / factorial i)
  (fun i t => lambda * 1 * (if Z_le_dec (i + 2) 0 then 0 else IZR (i + 2) * powerRZ (lambda * t) (i + 2 - 1))
  * (/ factorial i)) 0%Z (P + 1)%Z t (fun i H53 H54 => (C1_times (/ factorial i)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (i + 2)%Z (lambda * t) (step484 P i H2 H53 H54)))))))
  (C1_times (/ factorial (P + 1)) (C1_minus (C1_scale (IZR P - 1)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (P + 2)%Z (lambda * t) (step485 P H2))))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (P + 3)%Z (lambda * t) (step486 P H2))))))))
  (C1_minus (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t))))
  (C1_scale (IZR P) (C1_id t))) (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t))
  (C1_mult (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power k (lambda * t) (step6 P k H2 H3 H4)))))))))). Qed.

Lemma step488 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  powerRZ (lambda * 0) i = powerRZ lambda i * powerRZ 0 i.
Proof. apply powerRZ_mult. Qed.

Lemma step489 (P i : Z) (H2 : (1 <= P)%Z) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ 0 i = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step490 (P i : Z) (H2 : (1 <= P)%Z) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  factorial i <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step491 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  1 = 1 + powerRZ (lambda * 0) i / factorial i.
Proof. use (step488 P lambda i H2 H1 H55 H54); use (step489 P i H2 H55 H54); use (step490 P i H2 H55 H54); algebra. Qed.

Lemma step492 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * 0) i / factorial i) = 1.
Proof. apply (sum_telescopes (fun i => 1)); [lia | exact (step111 lambda H1) | intros i H55 H54; exact
  (step491 P lambda i H2 H1 H55 H54)]. Qed.

Lemma step493 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  powerRZ (lambda * 0) (i + 1) = powerRZ lambda (i + 1) * powerRZ 0 (i + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step494 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  powerRZ lambda (i + 1) = powerRZ lambda i * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step495 (P i : Z) (H2 : (1 <= P)%Z) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ 0 (i + 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step496 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  0 = 0 + powerRZ (lambda * 0) (i + 1) / factorial i.
Proof. use (step493 P lambda i H2 H1 H55 H54); use (step494 P lambda i H2 H1 H55 H54); use (step27 lambda H1); use
  (step495 P i H2 H55 H54); use (step490 P i H2 H55 H54); algebra. Qed.

Lemma step497 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i) = 0.
Proof. apply (sum_telescopes (fun i => 0)); [lia | exact (step242 lambda H1) | intros i H55 H54; exact
  (step496 P lambda i H2 H1 H55 H54)]. Qed.

Lemma step498 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  powerRZ (lambda * 0) (i + 2) = powerRZ lambda (i + 2) * powerRZ 0 (i + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step499 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  powerRZ lambda (i + 2) = powerRZ lambda i * powerRZ lambda 2.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step500 (P i : Z) (H2 : (1 <= P)%Z) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ 0 (i + 2) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step501 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z)
  :
  0 = 0 + powerRZ (lambda * 0) (i + 2) / factorial i.
Proof. use (step498 P lambda i H2 H1 H55 H54); use (step499 P lambda i H2 H1 H55 H54); use (step253 lambda H1); use
  (step500 P i H2 H55 H54); use (step490 P i H2 H55 H54); algebra. Qed.

Lemma step502 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i) = 0.
Proof. apply (sum_telescopes (fun i => 0)); [lia | exact (step250 lambda H1) | intros i H55 H54; exact
  (step501 P lambda i H2 H1 H55 H54)]. Qed.

Lemma step503 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (P + 2) = powerRZ lambda (P + 2) * powerRZ 0 (P + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step504 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ lambda (P + 2) = powerRZ lambda P * powerRZ lambda 2.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step505 (P : Z) (H2 : (1 <= P)%Z) :
  powerRZ 0 (P + 2) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step506 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ (lambda * 0) (P + 3) = powerRZ lambda (P + 3) * powerRZ 0 (P + 3).
Proof. apply powerRZ_mult. Qed.

Lemma step507 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ lambda (P + 3) = powerRZ lambda P * powerRZ lambda 3.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step508 (lambda : R) (H1 : 0 < lambda) :
  powerRZ lambda 3 = lambda ^ 3.
Proof. apply power_nat; lia. Qed.

Lemma step509 (P : Z) (H2 : (1 <= P)%Z) :
  powerRZ 0 (P + 3) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step510 (P : Z) (H2 : (1 <= P)%Z) :
  factorial (P + 1) = IZR (P + 1) * factorial P.
Proof. apply factorial_last; lia. Qed.

Lemma step511 (P : Z) (H2 : (1 <= P)%Z) :
  factorial (P + 1) = (IZR P + 1) * factorial P.
Proof. use (step510 P H2); algebra. Qed.

Lemma step512 (P : Z) (H2 : (1 <= P)%Z) :
  / factorial (P + 1) = / ((IZR P + 1) * factorial P).
Proof. refine (@f_equal R R (fun x => / x) (factorial (P + 1)) ((IZR P + 1) * factorial P) _); exact (step511 P H2). Qed.

Lemma step513 (P : Z) (H2 : (1 <= P)%Z) :
  IZR P + 1 <> 0.
Proof. linear. Qed.

Lemma step514 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  IZR P * (IZR P + 1) = (IZR P - 0) * (IZR P - 0 + 1) * powerRZ (lambda * 0) 0 / factorial 0.
Proof. use (step110 lambda H1); use step22; algebra. Qed.

Lemma step515 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ (lambda * 0) k = powerRZ lambda k * powerRZ 0 k.
Proof. apply powerRZ_mult. Qed.

Lemma step516 (P k : Z) (H2 : (1 <= P)%Z) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  powerRZ 0 k = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step517 (P : Z) (lambda : R) (k : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H7 : (0 < k)%Z) (H4 : (k <= P - 1)%Z) :
  IZR P * (IZR P + 1) = IZR P * (IZR P + 1) + (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k
  / factorial k.
Proof. use (step515 P lambda k H2 H1 H7 H4); use (step516 P k H2 H7 H4); use (step30 P k H2 H7 H4); algebra. Qed.

Lemma step518 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * 0) k / factorial k) = IZR P
  * (IZR P + 1).
Proof. apply (sum_telescopes (fun k => IZR P * (IZR P + 1))); [lia | exact (step514 P lambda H2 H1) | intros k H7 H4;
  exact (step517 P lambda k H2 H1 H7 H4)]. Qed.

Lemma step519 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  0 - (lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * 0) (P + 2) - powerRZ (lambda * 0) (P + 3)) / factorial (P + 1))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k))) = 1 * IZR P ^ 1 * (IZR P + 1) ^ 1 * (/ lambda ^ 1).
Proof. use (step16 lambda H1); use (step165 lambda H1); use (step492 P lambda H2 H1); use (step497 P lambda H2 H1); use
  (step502 P lambda H2 H1); use (step503 P lambda H2 H1); use (step504 P lambda H2 H1); use (step253 lambda H1); use
  (step505 P H2); use (step506 P lambda H2 H1); use (step507 P lambda H2 H1); use (step508 lambda H1); use
  (step509 P H2); use (step512 P H2); use (step513 P H2); use (step44 P H2); use (step518 P lambda H2 H1); algebra. Qed.

Lemma step520 (P : Z) (H2 : (1 <= P)%Z) :
  IZR P <> 0.
Proof. linear. Qed.

Lemma step521 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * 0) (P + 2) - powerRZ (lambda * 0) (P + 3)) / factorial (P + 1))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. apply (neq_by (1 * IZR P ^ 1 * (IZR P + 1) ^ 1 * (/ lambda ^ 1))); [exact (step519 P lambda H2 H1) | apply
  Rmult_integral_contrapositive_currified; [apply Rmult_integral_contrapositive_currified; [apply
  Rmult_integral_contrapositive_currified; [lra | apply pow_nonzero; exact (step520 P H2)] | apply pow_nonzero; exact
  (step513 P H2)] | apply Rinv_neq_0_compat; apply pow_nonzero; exact (step16 lambda H1)]]. Qed.

Lemma step522 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)) <> lambda * t ^ 2
  / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. apply (differ_somewhere (fun t => lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)))
  (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun t => lambda * t ^ 2 / 2 - IZR P * t
  - IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)))); [intros t H22; exact (step481 P lambda t H2 H1 H22) | exact
  (by_value_at_0 ((fun t (H52 : (t = 0)) => (step487 P lambda t H2 H1 H52)) 0 eq_refl) (step521 P lambda H2 H1))]. Qed.

Lemma step523 :
  forall (P : Z) (lambda : R), (1 <= P)%Z -> 0 < lambda -> exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t
  - IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)) <> lambda * t ^ 2
  / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda H2 H1; exact (step522 P lambda H2 H1). Qed.

Lemma step524 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i) = sum 0 P
  (fun i => powerRZ (lambda * t) i / factorial i) + powerRZ (lambda * t) (P + 1) / factorial (P + 1).
Proof. apply (sum_last _ (P + 1)%Z _ (fun i => powerRZ (lambda * t) i / factorial i)); lia. Qed.

Lemma step525 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (P + 1) = powerRZ lambda (P + 1) * powerRZ t (P + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step526 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  powerRZ lambda (P + 1) = powerRZ lambda P * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step527 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) :
  powerRZ t (P + 1) = powerRZ t 2 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step528 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 i
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) i / factorial i.
Proof. apply (sum_next _ _ i (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step529 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  powerRZ (lambda * t) i = powerRZ lambda i * powerRZ t i.
Proof. apply powerRZ_mult. Qed.

Lemma step530 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ t i = powerRZ t 1 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step531 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  powerRZ (lambda * t) (i + 1) = powerRZ lambda (i + 1) * powerRZ t (i + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step532 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ t (i + 1) = powerRZ t 2 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step533 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  lambda * t * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k) = lambda * t
  * sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (i + 1) / factorial i.
Proof. use (step528 P lambda t i H2 H1 H9 H55 H54); use (step529 P lambda t i H2 H1 H9 H55 H54); use
  (step530 P t i H2 H9 H55 H54); use (step205 t H9); use (step490 P i H2 H55 H54); use
  (step531 P lambda t i H2 H1 H9 H55 H54); use (step494 P lambda i H2 H1 H55 H54); use (step27 lambda H1); use
  (step532 P t i H2 H9 H55 H54); use (step212 t H9); algebra. Qed.

Lemma step534 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i) = lambda * t
  * sum 0 (P + 1) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun i => lambda * t * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k))); [lia |
  exact (step418 lambda t H1 H9) | intros i H55 H54; exact (step533 P lambda t i H2 H1 H9 H55 H54)]. Qed.

Lemma step535 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P + 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 P
  (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (P + 1) / factorial (P + 1).
Proof. apply (sum_last _ (P + 1)%Z _ (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step536 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  powerRZ (lambda * t) (i + 2) = powerRZ lambda (i + 2) * powerRZ t (i + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step537 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H55 : (0 < i)%Z) (H54 : (i <= P + 1)%Z) :
  powerRZ t (i + 2) = powerRZ t 3 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step538 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H55 : (0 < i)%Z)
  (H54 : (i <= P + 1)%Z) :
  lambda ^ 2 * t ^ 2 * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k) = lambda ^ 2 * t ^ 2
  * sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (i + 2) / factorial i.
Proof. use (step528 P lambda t i H2 H1 H9 H55 H54); use (step529 P lambda t i H2 H1 H9 H55 H54); use
  (step530 P t i H2 H9 H55 H54); use (step205 t H9); use (step490 P i H2 H55 H54); use
  (step536 P lambda t i H2 H1 H9 H55 H54); use (step499 P lambda i H2 H1 H55 H54); use (step253 lambda H1); use
  (step537 P t i H2 H9 H55 H54); use (step415 t H9); algebra. Qed.

Lemma step539 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i) = lambda ^ 2 * t ^ 2
  * sum 0 (P + 1) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun i => lambda ^ 2 * t ^ 2 * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k)));
  [lia | exact (step433 lambda t H1 H9) | intros i H55 H54; exact (step538 P lambda t i H2 H1 H9 H55 H54)]. Qed.

Lemma step540 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (P + 2) = powerRZ lambda (P + 2) * powerRZ t (P + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step541 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) :
  powerRZ t (P + 2) = powerRZ t 3 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step542 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  powerRZ (lambda * t) (P + 3) = powerRZ lambda (P + 3) * powerRZ t (P + 3).
Proof. apply powerRZ_mult. Qed.

Lemma step543 (P : Z) (t : R) (H2 : (1 <= P)%Z) (H9 : 0 <= t) :
  powerRZ t (P + 3) = powerRZ t 4 * powerRZ t (P - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step544 (t : R) (H9 : 0 <= t) :
  powerRZ t 4 = t ^ 4.
Proof. apply power_nat; lia. Qed.

Lemma step545 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)) = lambda * t ^ 2
  / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step524 P lambda t H2 H1 H9); use (step525 P lambda t H2 H1 H9); use (step526 P lambda H2 H1); use
  (step27 lambda H1); use (step527 P t H2 H9); use (step212 t H9); use (step512 P H2); use (step513 P H2); use
  (step44 P H2); use (step534 P lambda t H2 H1 H9); use (step535 P lambda t H2 H1 H9); use
  (step539 P lambda t H2 H1 H9); use (step540 P lambda t H2 H1 H9); use (step504 P lambda H2 H1); use
  (step253 lambda H1); use (step541 P t H2 H9); use (step415 t H9); use (step542 P lambda t H2 H1 H9); use
  (step507 P lambda H2 H1); use (step508 lambda H1); use (step543 P t H2 H9); use (step544 t H9); use
  (step219 P lambda t H2 H1 H9); use (step220 P lambda t H2 H1 H9); use (step203 P lambda t H2 H1 H9); use
  (step204 P t H2 H9); use (step205 t H9); use (step221 P lambda t H2 H1 H9); use (step46 P lambda H2 H1); use
  (step222 P t H2 H9); use (step48 P H2); algebra. Qed.

Lemma step546 :
  forall (P : Z) (lambda t : R), (1 <= P)%Z -> 0 < lambda -> 0 <= t -> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)) = lambda * t ^ 2
  / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda t H2 H1 H9; exact (step545 P lambda t H2 H1 H9). Qed.

Lemma step547 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H22 : 0 < t) :
  lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2)))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) = lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2)))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)).
Proof. reflexivity. Qed.

Lemma step548 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H57 : (i <= P - 1)%Z) :
  (0 <= i)%Z.
Proof. assumption. Qed.

Lemma step549 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H58 : (i <= P - 2)%Z) :
  (0 <= i + 1)%Z.
Proof. lia. Qed.

Lemma step550 (P i : Z) (H2 : (1 <= P)%Z) (H53 : (0 <= i)%Z) (H59 : (i <= P - 3)%Z) :
  (0 <= i + 2)%Z.
Proof. lia. Qed.

Lemma step551 (P : Z) (H2 : (1 <= P)%Z) :
  (0 <= P - 1)%Z.
Proof. lia. Qed.

Lemma step552 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H52 : t = 0) :
  C1 (fun t => lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2)))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k))) (fun t => lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 - 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2)))
  + exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => lambda * 1 * (if Z_le_dec i 0 then 0 else IZR i * powerRZ (lambda * t) (i - 1))
  * (/ factorial i)) - 2 * IZR P * sum 0 (P - 2) (fun i => lambda * 1
  * (if Z_le_dec (i + 1) 0 then 0 else IZR (i + 1) * powerRZ (lambda * t) (i + 1 - 1)) * (/ factorial i))
  + sum 0 (P - 3) (fun i => lambda * 1 * (if Z_le_dec (i + 2) 0 then 0 else IZR (i + 2)
  * powerRZ (lambda * t) (i + 2 - 1)) * (/ factorial i)) - 4 * IZR P
  * (lambda * 1 * (if Z_le_dec (P - 1) 0 then 0 else IZR (P - 1) * powerRZ (lambda * t) (P - 1 - 1))
  * (/ factorial (P - 2))))) - (lambda * (1 * (2 * t ^ 1)) * (/ 2) - IZR P * 1 + 0
  - (- (lambda * 1) * exp (- (lambda * t)) * (/ (2 * lambda))
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  + exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * (lambda * 1 * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k))))) t.
Proof. exact (C1_minus (C1_minus (C1_minus (C1_minus (C1_times (/ 2)
  (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t)))) (C1_scale (IZR P) (C1_id t)))
  (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t)) (C1_mult
  (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_minus (C1_plus (C1_minus (C1_scale (IZR P * (IZR P + 1))
  (C1_sum (fun i t => powerRZ (lambda * t) i / factorial i) (fun i t => lambda * 1
  * (if Z_le_dec i 0 then 0 else IZR i * powerRZ (lambda * t) (i - 1)) * (/ factorial i)) 0%Z (P - 1)%Z t
  (fun i H53 H57 => (C1_times (/ factorial i) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power i (lambda * t) (step548 P i H2 H53 H57))))))) (C1_scale (2 * IZR P)
  (C1_sum (fun i t => powerRZ (lambda * t) (i + 1) / factorial i)
  (fun i t => lambda * 1 * (if Z_le_dec (i + 1) 0 then 0 else IZR (i + 1) * powerRZ (lambda * t) (i + 1 - 1))
  * (/ factorial i)) 0%Z (P - 2)%Z t (fun i H53 H58 => (C1_times (/ factorial i)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (i + 1)%Z (lambda * t) (step549 P i H2 H53 H58))))))))
  (C1_sum (fun i t => powerRZ (lambda * t) (i + 2) / factorial i)
  (fun i t => lambda * 1 * (if Z_le_dec (i + 2) 0 then 0 else IZR (i + 2) * powerRZ (lambda * t) (i + 2 - 1))
  * (/ factorial i)) 0%Z (P - 3)%Z t (fun i H53 H59 => (C1_times (/ factorial i)
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power (i + 2)%Z (lambda * t) (step550 P i H2 H53 H59)))))))
  (C1_scale (4 * IZR P) (C1_times (/ factorial (P - 2)) (C1_comp (C1_scale lambda (C1_id t))
  (C1_power (P - 1)%Z (lambda * t) (step551 P H2)))))))) (C1_minus
  (C1_plus (C1_minus (C1_times (/ 2) (C1_scale lambda (C1_comp (C1_id t) (C1_pow 1 t)))) (C1_scale (IZR P) (C1_id t)))
  (C1_const (IZR P * (IZR P + 1) / (2 * lambda)) t)) (C1_mult
  (C1_times (/ (2 * lambda)) (C1_comp (C1_opp (C1_scale lambda (C1_id t))) (C1_exp (- (lambda * t)))))
  (C1_sum (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k)
  (fun k t => (IZR P - IZR k) * (IZR P - IZR k + 1) * (lambda * 1
  * (if Z_le_dec k 0 then 0 else IZR k * powerRZ (lambda * t) (k - 1))) * (/ factorial k)) 0%Z (P - 1)%Z t
  (fun k H3 H4 => (C1_times (/ factorial k) (C1_scale ((IZR P - IZR k) * (IZR P - IZR k + 1))
  (C1_comp (C1_scale lambda (C1_id t)) (C1_power k (lambda * t) (step6 P k H2 H3 H4)))))))))). Qed.

Lemma step553 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H57 : (i <= P - 1)%Z) :
  powerRZ (lambda * 0) i = powerRZ lambda i * powerRZ 0 i.
Proof. apply powerRZ_mult. Qed.

Lemma step554 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H57 : (i <= P - 1)%Z) :
  powerRZ 0 i = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step555 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H57 : (i <= P - 1)%Z) :
  factorial i <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step556 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H57 : (i <= P - 1)%Z) :
  1 = 1 + powerRZ (lambda * 0) i / factorial i.
Proof. use (step553 P lambda i H2 H1 H24 H26 H55 H57); use (step554 P i H2 H24 H26 H55 H57); use
  (step555 P i H2 H24 H26 H55 H57); algebra. Qed.

Lemma step557 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i) = 1.
Proof. apply (sum_telescopes (fun i => 1)); [lia | exact (step111 lambda H1) | intros i H55 H57; exact
  (step556 P lambda i H2 H1 H24 H26 H55 H57)]. Qed.

Lemma step558 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ (lambda * 0) (i + 1) = powerRZ lambda (i + 1) * powerRZ 0 (i + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step559 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ lambda (i + 1) = powerRZ lambda i * powerRZ lambda 1.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step560 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H58 : (i <= P - 2)%Z) :
  powerRZ 0 (i + 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step561 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H58 : (i <= P - 2)%Z) :
  factorial i <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step562 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  0 = 0 + powerRZ (lambda * 0) (i + 1) / factorial i.
Proof. use (step558 P lambda i H2 H1 H24 H26 H55 H58); use (step559 P lambda i H2 H1 H24 H26 H55 H58); use
  (step27 lambda H1); use (step560 P i H2 H24 H26 H55 H58); use (step561 P i H2 H24 H26 H55 H58); algebra. Qed.

Lemma step563 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i) = 0.
Proof. apply (sum_telescopes (fun i => 0)); [lia | exact (step242 lambda H1) | intros i H55 H58; exact
  (step562 P lambda i H2 H1 H24 H26 H55 H58)]. Qed.

Lemma step564 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ (lambda * 0) (i + 2) = powerRZ lambda (i + 2) * powerRZ 0 (i + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step565 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ lambda (i + 2) = powerRZ lambda i * powerRZ lambda 2.
Proof. apply power_plus; [lia | exact (step16 lambda H1)]. Qed.

Lemma step566 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H59 : (i <= P - 3)%Z) :
  powerRZ 0 (i + 2) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step567 (P i : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z)
  (H59 : (i <= P - 3)%Z) :
  factorial i <> 0.
Proof. apply Rgt_not_eq; unfold Rgt; apply factorial_positive; lia. Qed.

Lemma step568 (P : Z) (lambda : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  0 = 0 + powerRZ (lambda * 0) (i + 2) / factorial i.
Proof. use (step564 P lambda i H2 H1 H24 H26 H55 H59); use (step565 P lambda i H2 H1 H24 H26 H55 H59); use
  (step253 lambda H1); use (step566 P i H2 H24 H26 H55 H59); use (step567 P i H2 H24 H26 H55 H59); algebra. Qed.

Lemma step569 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i) = 0.
Proof. apply (sum_telescopes (fun i => 0)); [lia | exact (step250 lambda H1) | intros i H55 H59; exact
  (step568 P lambda i H2 H1 H24 H26 H55 H59)]. Qed.

Lemma step570 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ (lambda * 0) (P - 1) = powerRZ lambda (P - 1) * powerRZ 0 (P - 1).
Proof. apply powerRZ_mult. Qed.

Lemma step571 (P : Z) (H2 : (1 <= P)%Z) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  powerRZ 0 (P - 1) = 0.
Proof. apply power_of_zero; lia. Qed.

Lemma step572 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  0 - (lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k))) = 1 * IZR P ^ 1 * (IZR P + 1) ^ 1 * (/ lambda ^ 1).
Proof. use (step16 lambda H1); use (step165 lambda H1); use (step557 P lambda H2 H1 H24 H26); use
  (step563 P lambda H2 H1 H24 H26); use (step569 P lambda H2 H1 H24 H26); use (step570 P lambda H2 H1 H24 H26); use
  (step429 P lambda H2 H1 H24 H26); use (step67 lambda H1); use (step69 lambda H1); use (step571 P H2 H24 H26); use
  (step447 P H2 H24 H26); use (step431 P H2 H24 H26); use (step416 P H2 H24 H26); use (step343 P lambda H2 H1 H24 H26);
  algebra. Qed.

Lemma step573 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. apply (neq_by (1 * IZR P ^ 1 * (IZR P + 1) ^ 1 * (/ lambda ^ 1))); [exact (step572 P lambda H2 H1 H24 H26) |
  apply Rmult_integral_contrapositive_currified; [apply Rmult_integral_contrapositive_currified; [apply
  Rmult_integral_contrapositive_currified; [lra | apply pow_nonzero; exact (step382 P H2 H24 H26)] | apply pow_nonzero;
  exact (step383 P H2 H24 H26)] | apply Rinv_neq_0_compat; apply pow_nonzero; exact (step16 lambda H1)]]. Qed.

Lemma step574 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 1) (fun i => powerRZ (lambda * 0) i / factorial i) = 0 + powerRZ (lambda * 0) 0 / factorial 0
  + powerRZ (lambda * 0) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step575 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i) = 0 + powerRZ (lambda * 0) (0 + 1) / factorial 0.
Proof. reflexivity. Qed.

Lemma step576 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (2 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step577 :
  factorial (2 - 2) = 1.
Proof. apply (factorial_value 0); [lia | now vm_compute]. Qed.

Lemma step578 :
  / factorial (2 - 2) = / 1.
Proof. refine (@f_equal R R (fun x => / x) (factorial (2 - 2)) 1 _); exact step577. Qed.

Lemma step579 (lambda : R) (H1 : 0 < lambda) :
  0 - (lambda * 0 ^ 2 / 2 - 2 * 0 - 2 * (2 + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (2 * (2 + 1) * sum 0 (2 - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * 2 * sum 0 (2 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (2 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * 2 * (powerRZ (lambda * 0) (2 - 1) / factorial (2 - 2)))
  - (lambda * 0 ^ 2 / 2 - 2 * 0 + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k))) = 6
  * (/ lambda ^ 1).
Proof. use (step16 lambda H1); use (step165 lambda H1); use (step574 lambda H1); use (step110 lambda H1); use step22;
  use (step386 lambda H1); use step274; use (step575 lambda H1); use (step241 lambda H1); use (step576 lambda H1); use
  (step285 lambda H1); use step578; use (step392 lambda H1); algebra. Qed.

Lemma step580 (lambda : R) (H1 : 0 < lambda) :
  lambda * 0 ^ 2 / 2 - 2 * 0 - 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * (2 * (2 + 1) * sum 0 (2 - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * 2 * sum 0 (2 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (2 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * 2 * (powerRZ (lambda * 0) (2 - 1) / factorial (2 - 2)))
  - (lambda * 0 ^ 2 / 2 - 2 * 0 + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. apply (neq_by (6 * (/ lambda ^ 1))); [exact (step579 lambda H1) | apply Rmult_integral_contrapositive_currified;
  [lra | apply Rinv_neq_0_compat; apply pow_nonzero; exact (step16 lambda H1)]]. Qed.

Lemma step581 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) (H27 : (P < 3)%Z) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. assert (Heq : (P = 2)%Z) by lia; revert H2 H1 H24 H27; rewrite Heq; intros _ H1 _ _; exact (step580 lambda H1).
  Qed.

Lemma step582 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H24 : (2 <= P)%Z) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. destruct (Z.le_gt_cases 3%Z P) as [H26 | H27]; [exact (step573 P lambda H2 H1 H24 H26) | exact
  (step581 P lambda H2 H1 H24 H27)]. Qed.

Lemma step583 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 1) (fun i => powerRZ (lambda * 0) i / factorial i) = 0 + powerRZ (lambda * 0) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step584 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step585 (lambda : R) (H1 : 0 < lambda) :
  sum 0 (1 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step586 :
  factorial (1 - 2) = 0.
Proof. apply factorial_negative; lia. Qed.

Lemma step587 :
  / factorial (1 - 2) = 0.
Proof. apply inv_zero; exact step586. Qed.

Lemma step588 (lambda : R) (H1 : 0 < lambda) :
  0 - (lambda * 0 ^ 2 / 2 - 1 * 0 - 1 * (1 + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (1 * (1 + 1) * sum 0 (1 - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * 1 * sum 0 (1 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (1 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * 1 * (powerRZ (lambda * 0) (1 - 1) / factorial (1 - 2)))
  - (lambda * 0 ^ 2 / 2 - 1 * 0 + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k))) = 2
  * (/ lambda ^ 1).
Proof. use (step16 lambda H1); use (step165 lambda H1); use (step583 lambda H1); use (step110 lambda H1); use step22;
  use (step584 lambda H1); use (step585 lambda H1); use (step272 lambda H1); use step587; use (step404 lambda H1);
  algebra. Qed.

Lemma step589 (lambda : R) (H1 : 0 < lambda) :
  lambda * 0 ^ 2 / 2 - 1 * 0 - 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * (1 * (1 + 1) * sum 0 (1 - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * 1 * sum 0 (1 - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (1 - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * 1 * (powerRZ (lambda * 0) (1 - 1) / factorial (1 - 2)))
  - (lambda * 0 ^ 2 / 2 - 1 * 0 + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * 0)) / (2 * lambda)
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. apply (neq_by (2 * (/ lambda ^ 1))); [exact (step588 lambda H1) | apply Rmult_integral_contrapositive_currified;
  [lra | apply Rinv_neq_0_compat; apply pow_nonzero; exact (step16 lambda H1)]]. Qed.

Lemma step590 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H25 : (P < 2)%Z) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. assert (Heq : (P = 1)%Z) by lia; revert H2 H1 H25; rewrite Heq; intros _ H1 _; exact (step589 lambda H1). Qed.

Lemma step591 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  lambda * 0 ^ 2 / 2 - IZR P * 0 - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * 0) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * 0) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * 0) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * 0) (P - 1) / factorial (P - 2)))
  - (lambda * 0 ^ 2 / 2 - IZR P * 0 + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * 0)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * 0) k / factorial k)) <> 0.
Proof. destruct (Z.le_gt_cases 2%Z P) as [H24 | H25]; [exact (step582 P lambda H2 H1 H24) | exact
  (step590 P lambda H2 H1 H25)]. Qed.

Lemma step592 (P : Z) (lambda : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) :
  exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2))) <> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. apply (differ_somewhere (fun t => lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2))))
  (fun t => lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)) (fun t => lambda * t ^ 2 / 2 - IZR P * t
  - IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2)))
  - (lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
  * powerRZ (lambda * t) k / factorial k)))); [intros t H22; exact (step547 P lambda t H2 H1 H22) | exact
  (by_value_at_0 ((fun t (H52 : (t = 0)) => (step552 P lambda t H2 H1 H52)) 0 eq_refl) (step591 P lambda H2 H1))]. Qed.

Lemma step593 :
  forall (P : Z) (lambda : R), (1 <= P)%Z -> 0 < lambda -> exists (t : R), 0 < t /\ lambda * t ^ 2 / 2 - IZR P * t
  - IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
  - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2))) <> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda H2 H1; exact (step592 P lambda H2 H1). Qed.

Lemma step594 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i) = sum 0 P
  (fun i => powerRZ (lambda * t) i / factorial i) - powerRZ (lambda * t) P / factorial P.
Proof. apply (sum_next _ _ P (fun i => powerRZ (lambda * t) i / factorial i)); lia. Qed.

Lemma step595 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 i
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) i / factorial i.
Proof. apply (sum_next _ _ i (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step596 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ (lambda * t) i = powerRZ lambda i * powerRZ t i.
Proof. apply powerRZ_mult. Qed.

Lemma step597 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ t i = powerRZ t 1 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step598 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ (lambda * t) (i + 1) = powerRZ lambda (i + 1) * powerRZ t (i + 1).
Proof. apply powerRZ_mult. Qed.

Lemma step599 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  powerRZ t (i + 1) = powerRZ t 2 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step600 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H58 : (i <= P - 2)%Z) :
  lambda * t * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k) = lambda * t
  * sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (i + 1) / factorial i.
Proof. use (step595 P lambda t i H2 H1 H9 H24 H26 H55 H58); use (step596 P lambda t i H2 H1 H9 H24 H26 H55 H58); use
  (step597 P t i H2 H9 H24 H26 H55 H58); use (step205 t H9); use (step561 P i H2 H24 H26 H55 H58); use
  (step598 P lambda t i H2 H1 H9 H24 H26 H55 H58); use (step559 P lambda i H2 H1 H24 H26 H55 H58); use
  (step27 lambda H1); use (step599 P t i H2 H9 H24 H26 H55 H58); use (step212 t H9); algebra. Qed.

Lemma step601 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i) = lambda * t
  * sum 0 (P - 2) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun i => lambda * t * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k))); [lia |
  exact (step418 lambda t H1 H9) | intros i H55 H58; exact (step600 P lambda t i H2 H1 H9 H24 H26 H55 H58)]. Qed.

Lemma step602 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) = sum 0 i
  (fun k => powerRZ (lambda * t) k / factorial k) - powerRZ (lambda * t) i / factorial i.
Proof. apply (sum_next _ _ i (fun k => powerRZ (lambda * t) k / factorial k)); lia. Qed.

Lemma step603 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ (lambda * t) i = powerRZ lambda i * powerRZ t i.
Proof. apply powerRZ_mult. Qed.

Lemma step604 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ t i = powerRZ t 1 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step605 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ (lambda * t) (i + 2) = powerRZ lambda (i + 2) * powerRZ t (i + 2).
Proof. apply powerRZ_mult. Qed.

Lemma step606 (P : Z) (t : R) (i : Z) (H2 : (1 <= P)%Z) (H9 : 0 <= t) (H24 : (2 <= P)%Z) (H26 : (3 <= P)%Z)
  (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  powerRZ t (i + 2) = powerRZ t 3 * powerRZ t (i - 1).
Proof. apply power_plus_nat; lia. Qed.

Lemma step607 (P : Z) (lambda t : R) (i : Z) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) (H55 : (0 < i)%Z) (H59 : (i <= P - 3)%Z) :
  lambda ^ 2 * t ^ 2 * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k) = lambda ^ 2 * t ^ 2
  * sum 0 (i - 1) (fun k => powerRZ (lambda * t) k / factorial k) + powerRZ (lambda * t) (i + 2) / factorial i.
Proof. use (step602 P lambda t i H2 H1 H9 H24 H26 H55 H59); use (step603 P lambda t i H2 H1 H9 H24 H26 H55 H59); use
  (step604 P t i H2 H9 H24 H26 H55 H59); use (step205 t H9); use (step567 P i H2 H24 H26 H55 H59); use
  (step605 P lambda t i H2 H1 H9 H24 H26 H55 H59); use (step565 P lambda i H2 H1 H24 H26 H55 H59); use
  (step253 lambda H1); use (step606 P t i H2 H9 H24 H26 H55 H59); use (step415 t H9); algebra. Qed.

Lemma step608 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i) = lambda ^ 2 * t ^ 2
  * sum 0 (P - 3) (fun k => powerRZ (lambda * t) k / factorial k).
Proof. apply (sum_telescopes (fun i => lambda ^ 2 * t ^ 2 * sum 0 i (fun k => powerRZ (lambda * t) k / factorial k)));
  [lia | exact (step433 lambda t H1 H9) | intros i H55 H59; exact (step607 P lambda t i H2 H1 H9 H24 H26 H55 H59)]. Qed.

Lemma step609 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H26 : (3 <= P)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step594 P lambda t H2 H1 H9 H24 H26); use (step413 P lambda t H2 H1 H9 H24 H26); use (step414 P t H2 H9 H24 H26);
  use (step415 t H9); use (step416 P H2 H24 H26); use (step601 P lambda t H2 H1 H9 H24 H26); use
  (step426 P lambda t H2 H1 H9 H24 H26); use (step427 P lambda t H2 H1 H9 H24 H26); use
  (step428 P lambda t H2 H1 H9 H24 H26); use (step429 P lambda H2 H1 H24 H26); use (step67 lambda H1); use
  (step69 lambda H1); use (step430 P t H2 H9 H24 H26); use (step212 t H9); use (step431 P H2 H24 H26); use
  (step608 P lambda t H2 H1 H9 H24 H26); use (step441 P lambda t H2 H1 H9 H24 H26); use
  (step442 P lambda t H2 H1 H9 H24 H26); use (step443 P lambda H2 H1 H24 H26); use (step444 lambda H1); use
  (step445 lambda H1); use (step446 P t H2 H9 H24 H26); use (step205 t H9); use (step447 P H2 H24 H26); use
  (step460 P lambda t H2 H1 H9 H24 H26); use (step412 P lambda t H2 H1 H9 H24 H26); use
  (step461 P lambda t H2 H1 H9 H24 H26); use (step462 P lambda H2 H1 H24 H26); use (step463 P t H2 H9 H24 H26);
  algebra. Qed.

Lemma step610 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 1) (fun i => powerRZ (lambda * t) i / factorial i) = 0 + powerRZ (lambda * t) 0 / factorial 0
  + powerRZ (lambda * t) 1 / factorial 1.
Proof. reflexivity. Qed.

Lemma step611 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i) = 0 + powerRZ (lambda * t) (0 + 1) / factorial 0.
Proof. reflexivity. Qed.

Lemma step612 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (2 - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step613 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - 2 * t + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (2 * (2 + 1) * sum 0 (2 - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * 2 * sum 0 (2 - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (2 - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - 2 * t
  + 2 * (2 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (2 - 1) (fun k => (2 - IZR k) * (2 - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step610 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step466 lambda t H1 H9); use step274; use
  (step611 lambda t H1 H9); use (step208 lambda t H1 H9); use (step612 lambda t H1 H9); use (step469 lambda t H1 H9);
  algebra. Qed.

Lemma step614 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z)
  (H27 : (P < 3)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. assert (Heq : (P = 2)%Z) by lia; revert H2 H1 H9 H24 H27; rewrite Heq; intros _ H1 H9 _ _; exact
  (step613 lambda t H1 H9). Qed.

Lemma step615 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H24 : (2 <= P)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. destruct (Z.le_gt_cases 3%Z P) as [H26 | H27]; [exact (step609 P lambda t H2 H1 H9 H24 H26) | exact
  (step614 P lambda t H2 H1 H9 H24 H27)]. Qed.

Lemma step616 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 1) (fun i => powerRZ (lambda * t) i / factorial i) = 0 + powerRZ (lambda * t) 0 / factorial 0.
Proof. reflexivity. Qed.

Lemma step617 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step618 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  sum 0 (1 - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i) = 0.
Proof. apply sum_empty; lia. Qed.

Lemma step619 (lambda t : R) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - 1 * t + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (1 * (1 + 1) * sum 0 (1 - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * 1 * sum 0 (1 - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (1 - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - 1 * t
  + 1 * (1 + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (1 - 1) (fun k => (1 - IZR k) * (1 - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. use (step16 lambda H1); use (step201 lambda t H1 H9); use (step202 lambda t H1 H9); use
  (step616 lambda t H1 H9); use (step207 lambda t H1 H9); use step22; use (step617 lambda t H1 H9); use
  (step618 lambda t H1 H9); use (step476 lambda t H1 H9); algebra. Qed.

Lemma step620 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) (H25 : (P < 2)%Z) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. assert (Heq : (P = 1)%Z) by lia; revert H2 H1 H9 H25; rewrite Heq; intros _ H1 H9 _; exact
  (step619 lambda t H1 H9). Qed.

Lemma step621 (P : Z) (lambda t : R) (H2 : (1 <= P)%Z) (H1 : 0 < lambda) (H9 : 0 <= t) :
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
  - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
  * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. destruct (Z.le_gt_cases 2%Z P) as [H24 | H25]; [exact (step615 P lambda t H2 H1 H9 H24) | exact
  (step620 P lambda t H2 H1 H9 H25)]. Qed.

Lemma step622 :
  forall (P : Z) (lambda t : R), (1 <= P)%Z -> 0 < lambda -> 0 <= t -> lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * (IZR P * (IZR P + 1) * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
  - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
  + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)) = lambda * t ^ 2 / 2 - IZR P * t
  + IZR P * (IZR P + 1) / (2 * lambda) - exp (- (lambda * t)) / (2 * lambda)
  * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1) * powerRZ (lambda * t) k / factorial k).
Proof. intros P lambda t H2 H1 H9; exact (step621 P lambda t H2 H1 H9). Qed.

End Proofs.

(** * Theorems *)

(* The formula that was derived. *)
Definition derived (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * sum 0 (P - 1) (fun k => (IZR P - IZR k) * (IZR P - IZR k + 1)
    * powerRZ (lambda * t) k / factorial k).

Example the_hypotheses_can_be_met :
  let P : Z := 1%Z in let lambda : R := 1 in let t : R := 1 in (1 <= P)%Z /\ 0 < lambda /\ 0 <= t.
Proof. exact Proofs.step5. Qed.

(* The transform, as the problem gives it. *)
Definition transform (P : Z) (lambda s : R) : R :=
  powerRZ (lambda / (lambda + s)) P * (lambda / s ^ 3).

Theorem derived_has_the_transform :
  forall (P : Z) (lambda : R),
  (1 <= P)%Z -> 0 < lambda ->
  is_inverse_laplace (fun t => derived P lambda t) (fun s => transform P lambda s).
Proof. exact Proofs.step133. Qed.

Theorem derived_is_the_integral :
  forall (P : Z) (lambda t : R),
  (1 <= P)%Z -> 0 < lambda -> 0 <= t ->
  lambda * integral 0 t (fun w => integral 0 w (fun v => integral 0 v
    (fun u => powerRZ lambda P * powerRZ u (P - 1) * exp (- (lambda * u)) / factorial (P - 1))))
  = derived P lambda t.
Proof. exact Proofs.step224. Qed.

(* The variant “original”. Grubbström's formula, as the note prints it on line 81 of its source *)
Definition variant_original (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
    - exp (lambda * t) / (2 * lambda) * (IZR P * (IZR P + 1) * sum 0 (P - 1)
    (fun j => powerRZ (lambda * t) j / factorial j) - 2 * IZR P
    * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
    + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)).

Theorem variant_original_is_always_wrong :
  forall (P : Z) (lambda : R),
  (1 <= P)%Z -> 0 < lambda ->
  exists (t : R), 0 < t /\ variant_original P lambda t <> derived P lambda t.
Proof. exact Proofs.step411. Qed.

(* Its repair: flip the sign of the exponent in exp(lambda*t). *)
Definition repaired_original (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
    * sum 0 (P - 1) (fun j => powerRZ (lambda * t) j / factorial j)
    - 2 * IZR P * sum 0 (P - 2) (fun j => powerRZ (lambda * t) (j + 1) / factorial j)
    + sum 0 (P - 3) (fun j => powerRZ (lambda * t) (j + 2) / factorial j)).

Theorem repaired_original_is_right :
  forall (P : Z) (lambda t : R),
  (1 <= P)%Z -> 0 < lambda -> 0 <= t -> repaired_original P lambda t = derived P lambda t.
Proof. exact Proofs.step480. Qed.

(* The variant “wolfram”. The note's own expansion of Wolfram Alpha's answer, on line 83 of its source *)
Definition variant_wolfram (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
    * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
    - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
    + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
    + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)).

Theorem variant_wolfram_is_always_wrong :
  forall (P : Z) (lambda : R),
  (1 <= P)%Z -> 0 < lambda ->
  exists (t : R), 0 < t /\ variant_wolfram P lambda t <> derived P lambda t.
Proof. exact Proofs.step523. Qed.

(* Its repair: flip the sign of -P*(P + 1)/(2*lambda). *)
Definition repaired_wolfram (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
    * sum 0 (P + 1) (fun i => powerRZ (lambda * t) i / factorial i)
    - 2 * IZR P * sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
    + sum 0 (P + 1) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
    + ((IZR P - 1) * powerRZ (lambda * t) (P + 2) - powerRZ (lambda * t) (P + 3)) / factorial (P + 1)).

Theorem repaired_wolfram_is_right :
  forall (P : Z) (lambda t : R),
  (1 <= P)%Z -> 0 < lambda -> 0 <= t -> repaired_wolfram P lambda t = derived P lambda t.
Proof. exact Proofs.step546. Qed.

(* The variant “note”. The note's own correction, on line 85 of its source *)
Definition variant_note (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t - IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
    * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
    - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
    + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)
    - 4 * IZR P * (powerRZ (lambda * t) (P - 1) / factorial (P - 2))).

Theorem variant_note_is_always_wrong :
  forall (P : Z) (lambda : R),
  (1 <= P)%Z -> 0 < lambda -> exists (t : R), 0 < t /\ variant_note P lambda t <> derived P lambda t.
Proof. exact Proofs.step593. Qed.

(* Its repair: flip the sign of -P*(P + 1)/(2*lambda), and drop the term -4*P*((lambda*t)^(P - 1)/(P - 2)!). *)
Definition repaired_note (P : Z) (lambda t : R) : R :=
  lambda * t ^ 2 / 2 - IZR P * t + IZR P * (IZR P + 1) / (2 * lambda)
    - exp (- (lambda * t)) / (2 * lambda) * (IZR P * (IZR P + 1)
    * sum 0 (P - 1) (fun i => powerRZ (lambda * t) i / factorial i)
    - 2 * IZR P * sum 0 (P - 2) (fun i => powerRZ (lambda * t) (i + 1) / factorial i)
    + sum 0 (P - 3) (fun i => powerRZ (lambda * t) (i + 2) / factorial i)).

Theorem repaired_note_is_right :
  forall (P : Z) (lambda t : R),
  (1 <= P)%Z -> 0 < lambda -> 0 <= t -> repaired_note P lambda t = derived P lambda t.
Proof. exact Proofs.step622. Qed.

Definition all_theorems := (derived_has_the_transform, derived_is_the_integral, variant_original_is_always_wrong,
  repaired_original_is_right, variant_wolfram_is_always_wrong, repaired_wolfram_is_right, variant_note_is_always_wrong,
  repaired_note_is_right).
Print Assumptions all_theorems.
