import { half } from 'half';
import { twice } from 'twice';

console.log(twice(21), half(9));

export default [];
