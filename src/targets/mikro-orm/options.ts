export interface MikroOrmOptions {
  /** The major version that the code is for. 6 stands for 6.6. Default: 7. */
  readonly version?: 6 | 7;
}
