import { damaged } from '../../io/bytes';

/** Tables that overlap, or repeat counts, could ask for work out of all proportion to the file. */
export class WorkBudget {
  private left: number;

  constructor(fileBytes: number) {
    this.left = 2 * fileBytes + 1024;
  }

  spend(entries = 1): void {
    if ((this.left -= entries) < 0)
      throw damaged('damaged: its tables have more entries than there is room for');
  }
}
