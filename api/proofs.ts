export { byLemma, type ContractStatement, contract, type Invariant, invariant } from "../checker/contract.ts";
