export class Oven {
  heat(_degrees) {
    return 'real';
  }
}
