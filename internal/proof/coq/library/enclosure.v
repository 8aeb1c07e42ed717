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
