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
