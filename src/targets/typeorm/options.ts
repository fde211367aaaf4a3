export interface TypeOrmOptions {
  /**
   * Whether TypeORM creates and compares views. It knows only the views that it made itself, so
   * over an existing database it would propose to create each one again. Default: false.
   */
  readonly synchronizeViews?: boolean;
  /**
   * Which tables get `@Reconcile()`, which corrects how TypeORM reads them back: all (true) or none
   * (false). Default: those that TypeORM is known to misread.
   */
  readonly reconcile?: boolean;
}
