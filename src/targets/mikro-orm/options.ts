export interface MikroOrmOptions {
  /**
   * The only major version that the code is for; 6 stands for 6.6. By default it is for 7, and
   * for 6.6 too unless `models` declares joined inheritance or a polymorphic link.
   */
  readonly version?: 6 | 7;
}
