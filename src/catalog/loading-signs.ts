/** How a page says that it is loading. As text, since `check` sends it into the page. */
export const LOADING_SIGNS = {
  selector: '[aria-busy=true], [role=progressbar]:not([aria-valuenow]), progress:not([value])',
  /** Whole words of a class, so `MuiSkeleton-root` and not `uploader`. */
  className: '(^|[^a-z])(spinner|skeleton|loader|shimmer|animate-(spin|pulse))|Spinner|Skeleton|Loader|Shimmer',
  /** All that an element says, in any case. */
  text: '^(loading|please wait)([^.…]{0,30}(\\.\\.\\.|…)|\\.?)$',
  /** A screen with a spinner and no more letters than this, its headings aside, is only a spinner. */
  fewLetters: 60,
};

/** The tag of a use case that is meant to look as if it were loading, or to be all but empty. */
export const UNFINISHED_TAG = 'expect-unfinished';
